# yaml-language-server: $schema=../scenario.schema.json
title: The AMF never acknowledges
purpose: A repeat of the Notification gives no second event, and the MSC gets its Acknowledge before it gives up.
clause: TS 23.216 6.5.4
settings: {mme.sv.acknowledge-timeout: 400ms}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {from5g: true}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> host: srvcc-completed
  - silence: 100ms
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - mme -> msc: ps-to-cs-complete-acknowledge
    after: 300ms
