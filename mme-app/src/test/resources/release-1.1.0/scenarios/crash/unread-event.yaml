# yaml-language-server: $schema=../scenario.schema.json
title: An event that was stored but not told comes after the crash
purpose: It has the id that was due. The Acknowledge was stored too, and goes out when the MSC asks again.
clause: TS 29.274 7.6
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - wait: 1s
  - crash: mme
    when: after-commit
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> host: srvcc-completed
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: request-accepted}
