# yaml-language-server: $schema=../scenario.schema.json
title: The MSC announces another address
purpose: Later requests go to the address in the Response, though it is in no setting.
clause: TS 29.280 5.2.3
mscs:
  msc: {}
  blade: {configured: false}
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {address: blade, teidC: 0x0a0b0c0d}
  - mme -> host: srvcc-prepared
  - host -> mme: cancel-srvcc
  - mme -> blade: ps-to-cs-cancel-notification
    teid: 0x0a0b0c0d
  - blade -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
