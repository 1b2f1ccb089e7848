# yaml-language-server: $schema=../scenario.schema.json
title: An accepting Response crosses the Cancel
purpose: There is no Handover Command, and the Cancel is sent again as it was, with TEID 0.
clause: TS 29.274 7.6; TS 29.280 5.2.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-response
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
    again: true
    after: 1s
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: false}
