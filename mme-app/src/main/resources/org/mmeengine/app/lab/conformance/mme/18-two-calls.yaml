title: Two calls that are open at once have different TEIDs
purpose: Each UE has its own pair of TEIDs, by which the later messages find its call.
clause: TS 29.280 5.2.1; TS 29.274 4.1
check: true
needs: [two-imsis, 10-request]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
  - msc -> mme: ps-to-cs-response
  - host -> mme: start-srvcc
    ue: $secondUe
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
    ue: $secondUe
    differs: [teidC, address]
    unless: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-response
    ue: $secondUe
    with: {cause: request-rejected, srvccCause: no-radio-resources-in-target-cell}
remains: any
