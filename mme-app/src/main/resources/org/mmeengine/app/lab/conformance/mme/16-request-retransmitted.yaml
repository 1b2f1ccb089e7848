title: An unanswered Request comes again unchanged
purpose: The MME's T3 and N3 are its own, so the check is skipped if none comes.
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
  - mme -> msc: ps-to-cs-request
    again: true
    optional: true
    within: 1s
  - msc -> mme: ps-to-cs-response
    with: {cause: request-rejected, srvccCause: no-radio-resources-in-target-cell}
remains: any
