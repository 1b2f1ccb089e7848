# yaml-language-server: $schema=../scenario.schema.json
title: SRVCC from E-UTRAN to UTRAN
purpose: The MSC prepares the target, the UE arrives, and the host is told to delete the voice bearer.
clause: TS 23.216 6.2.2.1A
settings: {mme.sv.t3: 10s}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      target: {plmn: 001-01, lac: 0x1234, rncId: 2748}
      security: {eksi: 3, nasDownlinkCount: 0x123456}
      bearers: [{id: 5, qci: 9}, {id: 6, qci: 5}, {id: 7, qci: 1}]
  - mme -> msc: ps-to-cs-request
    with: {imsi: 001010123456789, targetRnc: {rncId: 2748}}
  - msc -> mme: ps-to-cs-response
    with: {teidC: 0x0a0b0c0d, container: 0a0b0c0d0e}
  - mme -> host: srvcc-prepared
    with: {container: 0a0b0c0d0e, nasCountLsb: 6}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
    with: {deleteBearers: [7]}
