# yaml-language-server: $schema=../scenario.schema.json
title: A rejecting Response crosses the Cancel
purpose: There is no Preparation Failure. Context not found ends the cancel, without STI.
clause: TS 23.216 8.1.3; TS 29.274 5.5.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - msc -> mme: ps-to-cs-cancel-acknowledge
    teid: 0
    with: {cause: 64}
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: false}
