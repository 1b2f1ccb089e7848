# yaml-language-server: $schema=../scenario.schema.json
title: Test case 13.4.3.14, SRVCC with PS handover of an outgoing call that is alerting
purpose: >
  The MME's side of the UE test case. Alerting is handled in IMS and changes nothing on Sv: the messages are those of
  13.4.3.2.
clause: TS 36.523-1 13.4.3.14; TS 23.216 6.2.2.2
mscs: [msc]
steps:
  # The UE's measurement report makes the eNodeB send Handover Required.
  - host -> mme: start-srvcc
    with: {psHandover: true, bearers: [{id: 5, qci: 9}, {id: 6, qci: 5}, {id: 7, qci: 1}]}
  - mme -> host: srvcc-ps-relocation-due
    with: {relocateBearers: [5, 6]}
  - mme -> msc: ps-to-cs-request
    with: {flags: null, stnSr: $stnSr}
    has: [$target]
  - msc -> mme: ps-to-cs-response
  - host -> mme: ps-relocation-prepared
  - mme -> host: srvcc-prepared
    with: {nasCountLsb: 0}
  # The UE gets MobilityFromEUTRACommand, and sends HANDOVER TO UTRAN COMPLETE.
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
    with: {deleteBearers: [7], suspendBearers: []}
  - host -> mme: voice-bearer-deleted
  - host -> mme: ps-relocation-completed
  - mme -> host: srvcc-ps-acknowledge-due
  # The far end answers. CONNECT and CONNECT ACKNOWLEDGE pass between the MSC and the UE, without the MME.
  - state: none
