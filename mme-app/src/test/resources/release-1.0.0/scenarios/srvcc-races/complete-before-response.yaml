# yaml-language-server: $schema=../scenario.schema.json
title: A Complete Notification before any Response
purpose: >
  The UE cannot have moved without the Response's container. The notification is rejected, and the handover goes on.
clause: TS 23.216 6.2.2.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 94}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
