# yaml-language-server: $schema=../scenario.schema.json
title: The MME drains before a shutdown
purpose: The handover in progress goes on, and new ones are refused in both directions.
clause: TS 23.216 8.1.1, 8.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - drain: mme
  - host -> mme: start-srvcc
    ue: imsi-001010000000002
    refused: unavailable
  - msc -> mme: cs-to-ps-request
    ue: imsi-001010000000003
  - mme -> msc: cs-to-ps-response
    ue: imsi-001010000000003
    with: {cause: 73}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
