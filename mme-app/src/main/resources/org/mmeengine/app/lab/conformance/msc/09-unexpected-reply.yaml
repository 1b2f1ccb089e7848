title: A reply to no request is discarded
purpose: The node says nothing, and goes on working.
clause: TS 29.274 7.7.5
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: ps-to-cs-complete-acknowledge
    sequence: 0x00e601
  - silence: 300ms
  - mme -> msc: echo-request
  - msc -> mme: echo-response
