title: The restart counter is steady
purpose: A node that has not restarted gives the same Recovery each time. Another would make its peers drop their calls.
clause: TS 29.274 7.1.2; TS 23.007 18
check: true
needs: [01-echo]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: echo-request
  - mme -> msc: echo-response
  - msc -> mme: echo-request
  - mme -> msc: echo-response
    same: [recovery]
remains: any
