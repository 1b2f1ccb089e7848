# yaml-language-server: $schema=../scenario.schema.json
title: A host that is also an SGSN hands over from UTRAN
purpose: The Request has the UTRAN MM context in place of the E-UTRAN one, and the source SAI.
clause: TS 29.280 5.2.2, 6.6, 6.12
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      target: {cellId: 9}
      utranSecurity: {cksn: 2, kc: 0011223344556677}
      sourceSai: {plmn: 001-01, lac: 0x1234, sac: 0x42}
  - mme -> msc: ps-to-cs-request
    with:
      mmContext: null
      utranMmContext: {keys: {ksi: 7, cksn: 2, kc: 0011223344556677}}
      sourceSai: {sac: 0x42}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
