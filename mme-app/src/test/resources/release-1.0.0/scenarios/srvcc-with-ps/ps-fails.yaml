# yaml-language-server: $schema=../scenario.schema.json
title: The SGSN refuses
purpose: The voice call moves alone.
clause: TS 23.216 6.2.2.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - host -> mme: ps-relocation-failed
  - mme -> host: srvcc-prepared
    with: {psContainer: null}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
