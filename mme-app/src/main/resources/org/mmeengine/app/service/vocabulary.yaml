# A summary and an example for each command and event. An event's example gets its id, type and ue added.

start-srvcc:
  summary: Handover Required asks for SRVCC. Hands the voice call to an MSC.
  example:
    target: {plmn: "001-01", lac: 4660, rncId: 2748}
    container: "0102030405"
    classmark2: "5758a6"
    codecs: "0402600400021f00"
    security: {eksi: 3, kasme: "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f", nasDownlinkCount: 17}
    msisdn: "15550100123"
    stnSr: "155501009999"
cancel-srvcc:
  summary: Handover Cancel. Stops the SRVCC, with SRVCC cause 2 unless a cause is given.
  example: {srvccCause: 2}
ps-relocation-prepared:
  summary: CS + PS. The SGSN accepted the Forward Relocation Request.
  example: {container: "0f0e0d"}
ps-relocation-failed:
  summary: CS + PS. The relocation to the SGSN failed, and the voice goes on alone.
  example: {}
ps-relocation-completed:
  summary: CS + PS. Forward Relocation Complete came. Hold its Acknowledge until it is due.
  example: {}
voice-bearer-deleted:
  summary: CS + PS. The voice bearer is deleted at the SGW.
  example: {}
accept-cs-to-ps:
  summary: The eNodeB has reserved the radio for a CS to PS handover.
  example: {container: "0a0b0c"}
reject-cs-to-ps:
  summary: The UE of a CS to PS handover cannot be taken.
  example: {srvccCause: 7}
complete-cs-to-ps:
  summary: Handover Notify came or, with a cause, the accepted CS to PS handover failed.
  example: {}
hrpd-uplink:
  summary: Tunnels a message of the UE to its access node. The first opens its S101 session.
  example:
    sectorId: "00800580000000000000000000a1b2c3"
    container: "0102030405"
    handoverRequired: true
    pdns: [{apn: internet, pgwAddress: "127.0.0.5", greKey: 4097}]
hrpd-forwarding-ready:
  summary: The SGW has set up S103 forwarding.
  example: {}
hrpd-forwarding-failed:
  summary: The SGW could not set up S103 forwarding, and the handover goes on without it.
  example: {}
redirect-hrpd:
  summary: This MME has taken over a pre-registered UE. Moves its S101 tunnel here.
  example: {accessNode: "127.0.0.3:2123"}
hrpd-to-eutran-answer:
  summary: Tunnels an E-UTRAN message back to a UE on HRPD.
  example: {container: "0742", handoverStatus: success}
complete-hrpd-to-eutran:
  summary: The UE has arrived from HRPD. Notifies its access node.
  example: {}
release-ue:
  summary: Ends whatever the UE has, and cancels towards the MSC if need be.
  example: {}

srvcc-prepared:
  summary: The target is ready. Send Handover Command.
  example: {container: "0a0b0c0d0e", nasCountLsb: 1}
srvcc-completed:
  summary: Outcome. The UE is in the CS domain. Release its bearers.
  example: {deleteBearers: [6], suspendBearers: [5], voiceBearers: [6], cancelOvertaken: false}
srvcc-cancelled:
  summary: Outcome. Notify the UE if the session transfer had started, then acknowledge the cancel.
  example: {sessionTransferStarted: true}
srvcc-failed:
  summary: Outcome. Send Handover Preparation Failure, unless the Handover Command has gone.
  example: {reason: rejected, cause: 94, srvccCause: 7, s1apCause: 12, afterCommand: false}
srvcc-notification-due:
  summary: An MSC had started the session transfer of an SRVCC that did not complete. Notify the UE.
  example: {}
srvcc-location-report-due:
  summary: An emergency call has moved. Report the MSC to the GMLC.
  example: {msc: "127.0.0.2:2123"}
srvcc-ps-relocation-due:
  summary: CS + PS. Send Forward Relocation Request to the SGSN.
  example: {relocateBearers: [5]}
srvcc-ps-cancel-due:
  summary: CS + PS. Cancel the relocation to the SGSN.
  example: {}
srvcc-ps-acknowledge-due:
  summary: CS + PS. Send the Forward Relocation Complete Acknowledge.
  example: {}
cs-to-ps-requested:
  summary: An MSC hands a call to this MME. Reserve the radio, then accept or reject. It carries keys.
  example:
    container: "4081020304"
    target: {type: 1, plmn: "001-01", enbId: 703710, tac: 1}
    imsi: "001010123456789"
    security:
      ksi: 1
      ck: "000102030405060708090a0b0c0d0e0f"
      ik: "101112131415161718191a1b1c1d1e1f"
      kasme: "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f"
cs-to-ps-completed:
  summary: Outcome. The UE is in the PS domain.
  example: {acknowledged: true, cause: 16}
cs-to-ps-cancelled:
  summary: Outcome. The MSC cancelled. Release what was reserved.
  example: {srvccCause: 2}
cs-to-ps-failed:
  summary: Outcome. The UE did not arrive. Release what was reserved.
  example: {reason: rejected, srvccCause: 7}
hrpd-downlink:
  summary: Tunnel this HRPD message to the eNodeB.
  example: {container: "b2", handoverStatus: success}
hrpd-forwarding-requested:
  summary: Set up S103 forwarding at the SGW and report back. The held downlink follows.
  example: {hsgwAddress: "127.0.0.3", tunnels: [{apn: internet, greKey: 8193}]}
hrpd-handover-completed:
  summary: Outcome. The UE is on HRPD.
  example: {}
hrpd-handover-failed:
  summary: Outcome. The UE stays on E-UTRAN.
  example: {reason: timeout, removeForwarding: true}
hrpd-release-due:
  summary: Release the E-UTRAN resources of the UE.
  example: {}
hrpd-session-ended:
  summary: The S101 session has ended without a handover.
  example: {reason: peer-restarted}
hrpd-transfer-failed:
  summary: A tunnelled message may not have reached the access node. It is not sent again.
  example: {reason: timeout}
hrpd-redirected:
  summary: Outcome. The S101 tunnel of the UE now ends here.
  example: {}
hrpd-redirection-failed:
  summary: Outcome. The UE has no S101 session here. Let its TAU or handover go on.
  example: {reason: rejected, cause: 64}
hrpd-to-eutran-transfer:
  summary: A UE on HRPD tunnels an E-UTRAN message to this MME. Answer it.
  example: {container: "0741", tai: {plmn: "001-01", tac: 1}}
hrpd-to-eutran-completed:
  summary: Outcome. The UE has arrived from HRPD.
  example: {acknowledged: true, cause: 18}
hrpd-to-eutran-failed:
  summary: Outcome. The UE stays on HRPD.
  example: {reason: timeout}
private-extensions-received:
  summary: A peer put Private Extensions in a message that gives no other event.
  example: {privateExtensions: [{enterpriseId: 32473, value: "cafe", instance: 0}]}
path-down:
  summary: A peer has fallen silent.
  example: {peer: "127.0.0.2:2123"}
path-up:
  summary: A silent peer has been heard again.
  example: {peer: "127.0.0.2:2123"}
peer-restarted:
  summary: A peer has restarted and lost its UEs.
  example: {peer: "127.0.0.2:2123"}
