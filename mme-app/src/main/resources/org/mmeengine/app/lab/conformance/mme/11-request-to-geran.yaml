title: The Request for a GERAN target names the cell
purpose: It has a Target Cell ID, and no Target RNC ID.
clause: TS 29.280 5.2.2
check: true
needs: [10-request]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    with: {target: $targets.geran}
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
    with: {targetRnc: null}
    has: [targetCell]
  - msc -> mme: ps-to-cs-response
    with: {cause: request-rejected, srvccCause: no-radio-resources-in-target-cell}
remains: any
