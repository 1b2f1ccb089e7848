# yaml-language-server: $schema=../scenario.schema.json
title: The network doubles messages
purpose: A second Response is dropped. A second notification gets the same Acknowledge. The host hears of each once.
clause: TS 29.274 7.6, 7.7.5
mscs: [msc]
steps:
  - double: ps-to-cs-response
  - double: ps-to-cs-complete-notification
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> msc: ps-to-cs-complete-acknowledge
    again: true
  - mme -> host: srvcc-completed
