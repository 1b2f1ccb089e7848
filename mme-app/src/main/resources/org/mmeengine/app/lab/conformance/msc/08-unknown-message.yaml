title: An unknown message type is discarded
purpose: Type 230 is not assigned. The node says nothing, and goes on working.
clause: TS 29.274 7.7.4
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: raw
    hex: 48e60008 00000000 00e60000
  - silence: 300ms
  - mme -> msc: echo-request
  - msc -> mme: echo-response
