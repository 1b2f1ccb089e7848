# yaml-language-server: $schema=../scenario.schema.json
title: A second Handover Required during an attempt
purpose: A UE has one attempt at a time. The second is refused with the state named, and the first goes on.
clause: TS 23.216 8.1.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: start-srvcc
    refused: {kind: wrong-state, state: requesting}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: start-srvcc
    refused: {kind: wrong-state, state: executing}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
