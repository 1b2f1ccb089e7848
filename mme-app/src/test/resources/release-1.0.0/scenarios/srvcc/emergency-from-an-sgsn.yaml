# yaml-language-server: $schema=../scenario.schema.json
title: An SGSN hands over an emergency call with no IMSI
purpose: The UTRAN MM context says that there are no keys, whatever the host gives.
clause: TS 29.280 6.6
settings: {mme.sv.location-report: false}
ue: imei-490154203237518
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      emergency: true
      target: {cellId: 9}
      utranSecurity: {cksn: 2, kc: 0011223344556677}
  - mme -> msc: ps-to-cs-request
    with:
      imsi: null
      mmContext: null
      utranMmContext: {keys: {ksi: 7, cksn: 7, kc: 0000000000000000}}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
