title: A Cancel before the Response has TEID 0
purpose: The MME may also wait for the Response first, and then the check is skipped.
clause: TS 29.280 5.2.1, 5.2.6
check: true
needs: [10-request]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
  - host -> mme: cancel-srvcc
    optional: true
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
    optional: true
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - msc -> mme: ps-to-cs-response
    with: {cause: request-rejected, srvccCause: cancelled-by-source-system}
remains: any
