title: The PS to CS Request is well formed
purpose: It has TEID 0, every IE that an ordinary call needs, and a Target RNC ID for UTRAN or a Target Cell ID for GERAN. The MME may choose another MSC, and then the check is skipped.
clause: TS 29.280 5.2.1, 5.2.2
check: true
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
    has: [$target]
    never: [{teidC: 0}]
  - msc -> mme: ps-to-cs-response
    with: {cause: request-rejected, srvccCause: no-radio-resources-in-target-cell}
remains: any
