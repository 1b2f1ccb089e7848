# yaml-language-server: $schema=../scenario.schema.json
title: The wait for the AMF outlives a crash
purpose: The held Notification is stored, so its repeat gives no second event and its Acknowledge still goes.
clause: TS 23.216 6.5.4
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {from5g: true}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> host: srvcc-completed
  - crash: mme
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - state: {srvcc-ps-to-cs: acknowledging}
  - host -> mme: acknowledge-srvcc
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: request-accepted}
