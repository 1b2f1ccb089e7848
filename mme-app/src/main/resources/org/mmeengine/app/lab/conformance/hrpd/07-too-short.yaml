title: A datagram that is shorter than a header is discarded
purpose: The node says nothing, and goes on working.
clause: TS 29.274 7.7.3
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: raw
    hex: 40010009 00
  - silence: 300ms
  - mme -> an: echo-request
  - an -> mme: echo-response
