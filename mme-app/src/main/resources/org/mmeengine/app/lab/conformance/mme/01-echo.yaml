title: Echo is answered
purpose: The Echo Response has the sequence number of the Request, a Recovery IE and no TEID.
clause: TS 29.280 5.3; TS 29.274 7.1.2, 7.6
check: true
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: echo-request
  - mme -> msc: echo-response
remains: any
