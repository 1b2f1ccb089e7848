# yaml-language-server: $schema=../scenario.schema.json
title: Two handovers at once
purpose: The MSC answers in the other order, and each UE gets its own outcome.
clause: TS 29.274 7.6
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    ue: &first imsi-001010000000001
  - mme -> msc: ps-to-cs-request
    ue: *first
  - host -> mme: start-srvcc
    ue: &second imsi-001010000000002
  - mme -> msc: ps-to-cs-request
    ue: *second
  - msc -> mme: ps-to-cs-response
    ue: *second
    with: {cause: 94, srvccCause: 4}
  - mme -> host: srvcc-failed
    ue: *second
  - msc -> mme: ps-to-cs-response
    ue: *first
  - mme -> host: srvcc-prepared
    ue: *first
  - msc -> mme: ps-to-cs-complete-notification
    ue: *first
  - mme -> msc: ps-to-cs-complete-acknowledge
    ue: *first
  - mme -> host: srvcc-completed
    ue: *first
