title: An unknown message type is discarded
purpose: Type 230 is not assigned. The node says nothing, and goes on working.
clause: TS 29.274 7.7.4
check: true
needs: [01-echo]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: raw
    hex: 48e60008 00000000 00e60000
  - silence: 300ms
  - msc -> mme: echo-request
  - mme -> msc: echo-response
remains: any
