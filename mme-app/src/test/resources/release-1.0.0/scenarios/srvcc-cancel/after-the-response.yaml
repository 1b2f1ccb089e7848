# yaml-language-server: $schema=../scenario.schema.json
title: Cancel after the Response
purpose: >
  The Cancel has the MSC's TEID and the counterpart of the S1AP cause. Without STI the UE needs no notification.
clause: TS 23.216 8.1.3; TS 29.280 5.2.6
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: cancel-srvcc
    with: {s1apCause: 21}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: tracked
    with: {imsi: 001010123456789, srvccCause: 8}
  - state: {srvcc-ps-to-cs: cancelling}
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: false}
