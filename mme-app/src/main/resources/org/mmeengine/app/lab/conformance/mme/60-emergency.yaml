title: The Request of an emergency call says so
purpose: It has the emergency flag and the MEI.
clause: TS 29.280 5.2.2
check: true
needs: [emergency, release-11, 10-request]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    with: {emergency: true}
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
    with: {flags: {emergency: true}}
    has: [mei]
  - msc -> mme: ps-to-cs-response
    with: {cause: request-rejected, srvccCause: no-radio-resources-in-target-cell}
remains: any
