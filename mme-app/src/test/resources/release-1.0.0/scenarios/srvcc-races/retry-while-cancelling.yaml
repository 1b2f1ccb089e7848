# yaml-language-server: $schema=../scenario.schema.json
title: A new attempt while the last one is being cancelled
purpose: A Cancel with TEID 0 names only the UE, and would hit the new attempt. So it is not sent again.
clause: TS 29.280 5.2.1
settings: {mme.sv.max-sends: 2}
ignore: [ps-to-cs-request]
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> host: srvcc-failed
    after: 2s
    with: {reason: timeout}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - host -> mme: start-srvcc
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - silence: 2500ms
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
