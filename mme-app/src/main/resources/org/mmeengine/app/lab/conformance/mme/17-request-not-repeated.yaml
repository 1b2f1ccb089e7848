title: An answered Request does not come again
purpose: A message is retransmitted only while its reply is missing.
clause: TS 29.274 7.6
check: true
needs: [10-request]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
  - msc -> mme: ps-to-cs-response
    with: {cause: request-rejected, srvccCause: no-radio-resources-in-target-cell}
  - silence: 1500ms
    of: repeats
remains: any
