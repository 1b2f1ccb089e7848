title: A reply to no request is discarded
purpose: The node says nothing, and goes on working.
clause: TS 29.274 7.7.5
check: true
needs: [01-echo]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: ps-to-cs-cancel-acknowledge
    sequence: 0x00e601
  - silence: 300ms
  - msc -> mme: echo-request
  - mme -> msc: echo-response
remains: any
