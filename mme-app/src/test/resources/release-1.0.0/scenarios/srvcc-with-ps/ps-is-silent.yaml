# yaml-language-server: $schema=../scenario.schema.json
title: The SGSN does not answer in time
purpose: At the deadline the PS side is cancelled, and the voice call moves alone.
clause: TS 23.216 6.2.2.2
settings: {mme.sv.prepare-timeout: 1500ms}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
    after: 1500ms
    with: {psContainer: null}
  - mme -> host: srvcc-ps-cancel-due
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
