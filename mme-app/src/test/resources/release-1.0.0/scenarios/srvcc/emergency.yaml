# yaml-language-server: $schema=../scenario.schema.json
title: An emergency call of a subscriber
purpose: >
  The Request has EmInd and the MEI but no STN-SR. Only the emergency bearer counts as moved, and the GMLC is due a
  report.
clause: TS 23.216 4.2.4.1, 6.2.2.1 step 24
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {emergency: true, mei: 490154203237518, bearers: [{id: 6, qci: 1}, {id: 7, qci: 1, emergency: true}]}
  - mme -> msc: ps-to-cs-request
    with: {flags: {emergency: true}, imsi: 001010123456789, mei: 490154203237518, stnSr: null}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
    with: {voiceBearers: [7]}
  - mme -> host: srvcc-location-report-due
    with: {msc: msc}
