# yaml-language-server: $schema=../scenario.schema.json
title: The MSC does not acknowledge
purpose: The UE is here all the same, so the handover completes.
clause: TS 29.280 5.2.11
settings: {mme.sv.max-sends: 1}
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
  - host -> mme: complete-cs-to-ps
  - mme -> msc: cs-to-ps-complete-notification
  - mme -> host: cs-to-ps-completed
    after: 1s
    with: {acknowledged: false}
