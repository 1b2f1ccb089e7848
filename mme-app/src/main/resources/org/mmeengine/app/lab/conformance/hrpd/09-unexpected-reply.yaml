title: A reply to no request is discarded
purpose: The node says nothing, and goes on working.
clause: TS 29.274 7.7.5
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: notification-response
    sequence: 0x00e601
  - silence: 300ms
  - mme -> an: echo-request
  - an -> mme: echo-response
