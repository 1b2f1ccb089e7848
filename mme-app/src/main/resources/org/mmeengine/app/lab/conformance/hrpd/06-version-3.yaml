title: A later GTP version gets Version Not Supported
purpose: The node says which version it speaks, and discards the message.
clause: TS 29.274 7.7.2
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: echo-request
    alter: {firstOctet: 0x60}
  - an -> mme: version-not-supported
