title: A datagram that is shorter than a header is discarded
purpose: The node says nothing, and goes on working.
clause: TS 29.274 7.7.3
check: true
needs: [01-echo]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: raw
    hex: 40010009 00
  - silence: 300ms
  - msc -> mme: echo-request
  - mme -> msc: echo-response
remains: any
