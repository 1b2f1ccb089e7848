# yaml-language-server: $schema=../scenario.schema.json
title: The wait for the UE starts afresh after a crash
purpose: Neither the time before the crash nor the time down counts against the MSC.
clause: TS 23.216 6.2.2.1
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - silence: 8s
  - crash: mme
    down: 30s
  - silence: 9s
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
  - mme -> host: srvcc-completed
