# yaml-language-server: $schema=../scenario.schema.json
title: An emergency call with no UICC
purpose: The Request has no IMSI or MSISDN, and says that there are no keys. Here the MSC reports the location.
clause: TS 23.216 4.2.4.3.1; TS 29.280 6.5
settings: {mme.sv.location-report: false}
ue: imei-490154203237518
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {emergency: true}
  - mme -> msc: ps-to-cs-request
    with:
      imsi: null
      msisdn: null
      mei: 490154203237518
      mmContext: {eksi: 7, ck: 00000000000000000000000000000000}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
