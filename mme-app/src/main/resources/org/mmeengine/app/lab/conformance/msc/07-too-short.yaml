title: A datagram that is shorter than a header is discarded
purpose: The node says nothing, and goes on working.
clause: TS 29.274 7.7.3
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: raw
    hex: 40010009 00
  - silence: 300ms
  - mme -> msc: echo-request
  - msc -> mme: echo-response
