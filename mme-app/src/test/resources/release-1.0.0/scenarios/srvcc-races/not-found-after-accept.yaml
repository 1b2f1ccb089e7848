# yaml-language-server: $schema=../scenario.schema.json
title: Context not found arrives after the accepting Response
purpose: >
  The MSC saw the Cancel before the Request, but its answers came in the other order. The call is cancelled anew.
clause: TS 29.280 5.2.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-response
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {cause: 64}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: tracked
    again: false
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: false}
