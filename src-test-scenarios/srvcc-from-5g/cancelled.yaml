# yaml-language-server: $schema=../scenario.schema.json
title: The AMF cancels
purpose: A Relocation Cancel Request becomes a Cancel on Sv.
clause: TS 23.216 8.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {from5g: true}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
