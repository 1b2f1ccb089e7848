title: A later GTP version gets Version Not Supported
purpose: The node says which version it speaks, and discards the message.
clause: TS 29.274 7.7.2
check: true
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: echo-request
    alter: {firstOctet: 0x60}
  - msc -> mme: version-not-supported
