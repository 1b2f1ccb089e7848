# yaml-language-server: $schema=../scenario.schema.json
title: The Complete Notification comes after the timeout
purpose: The MSC has waited for IMS. The MME still accepts its notification, and the host can release the bearers.
clause: TS 23.216 8.1.1a.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-failed
    after: 10s
    with: {reason: timeout, afterCommand: true}
  - silence: 1s
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed-late
