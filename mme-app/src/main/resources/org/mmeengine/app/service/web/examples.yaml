# An example of each command and event that has fields. An event's gets its id, type and ue added.

start-srvcc:
  target: {plmn: "001-01", lac: 4660, rncId: 2748}
  container: "0102030405"
  classmark2: "5758a6"
  codecs: "0402600400021f00"
  security: {eksi: 3, kasme: "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f", nasDownlinkCount: 17}
  msisdn: "15550100123"
  stnSr: "155501009999"
cancel-srvcc: {srvccCause: 2}
ps-relocation-prepared: {container: "0f0e0d"}
accept-cs-to-ps: {container: "0a0b0c"}
reject-cs-to-ps: {srvccCause: 7}
hrpd-uplink:
  sectorId: "00800580000000000000000000a1b2c3"
  container: "0102030405"
  handoverRequired: true
  pdns: [{apn: internet, pgwAddress: "127.0.0.5", greKey: 4097}]
redirect-hrpd: {accessNode: "127.0.0.3:2123"}
hrpd-to-eutran-answer: {container: "0742", handoverStatus: success}

srvcc-prepared: {container: "0a0b0c0d0e", nasCountLsb: 1}
srvcc-completed: {deleteBearers: [6], suspendBearers: [5], voiceBearers: [6], cancelOvertaken: false}
srvcc-cancelled: {sessionTransferStarted: true}
srvcc-failed: {reason: rejected, cause: 94, srvccCause: 7, s1apCause: 12, afterCommand: false}
srvcc-location-report-due: {msc: "127.0.0.2:2123"}
srvcc-ps-relocation-due: {relocateBearers: [5]}
cs-to-ps-requested:
  container: "4081020304"
  target: {type: 1, plmn: "001-01", enbId: 703710, tac: 1}
  imsi: "001010123456789"
  security:
    ksi: 1
    ck: "000102030405060708090a0b0c0d0e0f"
    ik: "101112131415161718191a1b1c1d1e1f"
    kasme: "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f"
cs-to-ps-completed: {acknowledged: true, cause: 16}
cs-to-ps-cancelled: {srvccCause: 2}
cs-to-ps-failed: {reason: rejected, srvccCause: 7}
hrpd-downlink: {container: "b2", handoverStatus: success}
hrpd-forwarding-requested: {hsgwAddress: "127.0.0.3", tunnels: [{apn: internet, greKey: 8193}]}
hrpd-handover-failed: {reason: timeout, removeForwarding: true}
hrpd-session-ended: {reason: peer-restarted}
hrpd-transfer-failed: {reason: timeout}
hrpd-redirection-failed: {reason: rejected, cause: 64}
hrpd-to-eutran-transfer: {container: "0741", tai: {plmn: "001-01", tac: 1}}
hrpd-to-eutran-completed: {acknowledged: true, cause: 18}
hrpd-to-eutran-failed: {reason: timeout}
private-extensions-received: {privateExtensions: [{enterpriseId: 32473, value: "cafe", instance: 0}]}
path-down: {peer: "127.0.0.2:2123"}
path-up: {peer: "127.0.0.2:2123"}
peer-restarted: {peer: "127.0.0.2:2123"}
