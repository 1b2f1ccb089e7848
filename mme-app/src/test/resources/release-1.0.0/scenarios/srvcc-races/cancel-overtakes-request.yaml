# yaml-language-server: $schema=../scenario.schema.json
title: The Cancel overtakes the Request
purpose: >
  The MSC knows no call to cancel, and then accepts one. A new Cancel with its TEID removes it, and STI still reaches
  the host.
clause: TS 29.280 5.2.1; TS 23.216 8.1.3
mscs: [msc]
steps:
  - delay: ps-to-cs-request
    by: 1500ms
  - host -> mme: start-srvcc
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {cause: 64}
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: false}
  - mme -> msc: ps-to-cs-request
    after: 1500ms
  - msc -> mme: ps-to-cs-response
  - mme -> msc: ps-to-cs-cancel-notification
    teid: tracked
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {flags: {sti: true}}
  - mme -> host: srvcc-notification-due
