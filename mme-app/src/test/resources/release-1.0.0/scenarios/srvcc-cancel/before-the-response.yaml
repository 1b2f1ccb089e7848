# yaml-language-server: $schema=../scenario.schema.json
title: Cancel while the Request is open
purpose: The Cancel goes at once with TEID 0. The Request is not sent again, as a late copy would make a new call.
clause: TS 29.280 5.2.1, 5.2.6
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - mme -> msc: ps-to-cs-cancel-notification
    again: true
    after: 1s
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {flags: {sti: true}}
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: true}
  - silence: 2s
