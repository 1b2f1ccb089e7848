# yaml-language-server: $schema=../scenario.schema.json
title: A repeated Complete Notification
purpose: The Acknowledge is lost. The repeat gets the same Acknowledge, and the bearers are released once.
clause: TS 29.274 7.6
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - drop: ps-to-cs-complete-acknowledge
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> host: srvcc-completed
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
