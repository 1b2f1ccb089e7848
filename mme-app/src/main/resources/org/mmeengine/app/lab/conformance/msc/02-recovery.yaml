title: The restart counter is steady
purpose: A node that has not restarted gives the same Recovery each time. Another would make its peers drop their calls.
clause: TS 29.274 7.1.2; TS 23.007 18
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: echo-request
  - msc -> mme: echo-response
  - mme -> msc: echo-request
  - msc -> mme: echo-response
    same: [recovery]
