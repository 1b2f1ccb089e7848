# yaml-language-server: $schema=../scenario.schema.json
title: A request that comes again after a crash gets the same answer
purpose: The MSC missed the Acknowledge. The host gets no second event.
clause: TS 29.274 7.6
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
  - mme -> host: srvcc-completed
  - crash: mme
    down: 1s
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - mme -> msc: ps-to-cs-complete-acknowledge
    again: true
  - silence: 1s
