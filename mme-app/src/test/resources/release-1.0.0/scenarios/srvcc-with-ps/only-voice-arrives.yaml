# yaml-language-server: $schema=../scenario.schema.json
title: The MSC reports the UE, and the SGSN never does
purpose: The voice outcome does not wait. The relocation is cancelled when its guard timer ends.
clause: TS 23.216 6.2.2.2
settings: {mme.sv.complete-timeout: 2s}
mscs:
  msc: {automatic: {completeAfter: 1s}}
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - host -> mme: ps-relocation-prepared
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-completed
    within: 2s
  - host -> mme: voice-bearer-deleted
  - mme -> host: srvcc-ps-cancel-due
    after: 2s
