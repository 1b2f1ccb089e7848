# yaml-language-server: $schema=../scenario.schema.json
title: The UE never arrives
purpose: A guard timer tells the MSC of a radio interface failure.
clause: TS 29.280 5.2.10
settings: {mme.sv.complete-timeout: 1500ms}
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
  - mme -> host: cs-to-ps-failed
    after: 1500ms
    with: {reason: timeout}
  - mme -> msc: cs-to-ps-complete-notification
    with: {srvccCause: 8}
  - msc -> mme: cs-to-ps-complete-acknowledge
