# yaml-language-server: $schema=../scenario.schema.json
title: The cancelled Request never arrives
purpose: >
  After Context not found, the engine listens for a late Response as long as a request lives, and then holds nothing.
clause: TS 29.274 7.6
settings: {mme.sv.max-sends: 1}
mscs: [msc]
steps:
  - drop: ps-to-cs-request
  - host -> mme: start-srvcc
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {cause: 64}
  - mme -> host: srvcc-cancelled
  - silence: 1500ms
