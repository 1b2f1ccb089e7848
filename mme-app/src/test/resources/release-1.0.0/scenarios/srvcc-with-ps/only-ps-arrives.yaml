# yaml-language-server: $schema=../scenario.schema.json
title: The SGSN reports the UE, and the MSC never does
purpose: When the voice side gives up, the held acknowledge is let go.
clause: TS 23.216 6.2.2.2 step 18b, 8.1.2
settings: {mme.sv.complete-timeout: 1500ms}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - mme -> msc: ps-to-cs-request
  - host -> mme: ps-relocation-prepared
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: ps-relocation-completed
  - mme -> host: srvcc-failed
    after: 1500ms
    with: {reason: timeout}
  - mme -> host: srvcc-ps-acknowledge-due
