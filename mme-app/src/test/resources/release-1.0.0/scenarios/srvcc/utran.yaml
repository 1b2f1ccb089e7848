# yaml-language-server: $schema=../scenario.schema.json
title: A call moves to UTRAN
purpose: The plain flow, with each IE of the Request and the state at each stage.
clause: TS 23.216 6.2.2.1A; TS 29.280 5.2.2 to 5.2.5
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      target: {plmn: 310-410, lac: 0x1234, rncId: 2748}
      container: 0102
      msisdn: 15550100001
      stnSr: 15550109999
  - mme -> msc: ps-to-cs-request
    teid: 0
    with:
      imsi: 001010123456789
      address: mme
      msisdn: 15550100001
      stnSr: 15550109999
      container: 0102
      targetRnc: {plmn: 310-410, lac: 0x1234, rncId: 2748}
      targetCell: null
      flags: null
  - state: {srvcc-ps-to-cs: requesting}
  - msc -> mme: ps-to-cs-response
    with: {container: 0a0b}
  - mme -> host: srvcc-prepared
    with: {container: 0a0b, psContainer: null}
  - state: {srvcc-ps-to-cs: executing}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: 16}
  - mme -> host: srvcc-completed
    with: {postFailureCause: null}
  - state: none
