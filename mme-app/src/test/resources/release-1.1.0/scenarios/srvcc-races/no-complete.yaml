# yaml-language-server: $schema=../scenario.schema.json
title: No Complete Notification
purpose: A guard timer tells the host. No bearer is deleted, and no Cancel is sent. After the late window the context is gone.
clause: TS 23.216 8.1.2
settings: {mme.sv.complete-timeout: 2s}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-failed
    after: 2s
    with: {reason: timeout, afterCommand: true}
  - silence: 31s
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 64}
