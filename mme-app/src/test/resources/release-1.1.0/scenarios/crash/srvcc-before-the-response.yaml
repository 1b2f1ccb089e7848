# yaml-language-server: $schema=../scenario.schema.json
title: An SRVCC that was being prepared fails, and is cancelled
purpose: The MSC may hold a call, so it gets a Cancel. Its STI still reaches the host.
clause: TS 29.280 5.2.6, 5.2.7
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - crash: mme
  - mme -> host: srvcc-failed
    with: {reason: engine-restarted, afterCommand: false}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {flags: {sti: true}}
  - mme -> host: srvcc-notification-due
remains: any
