# yaml-language-server: $schema=../scenario.schema.json
title: CS + PS is cancelled
purpose: Both sides are cancelled, and the PS side does not wait for the MSC.
clause: TS 23.216 8.1.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - host -> mme: cancel-srvcc
  - mme -> host: srvcc-ps-cancel-due
  - mme -> msc: ps-to-cs-cancel-notification
    teid: tracked
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
