# yaml-language-server: $schema=../scenario.schema.json
title: A call moves to GERAN without DTM
purpose: With no PS service at the target, every GBR bearer is deleted and the others are suspended.
clause: TS 23.216 6.2.2.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      target: {lac: 7, cellId: 0x5678}
      psServiceAvailable: false
      bearers: [{id: 5, qci: 9}, {id: 6, qci: 5}, {id: 7, qci: 1}, {id: 8, qci: 3}]
  - mme -> msc: ps-to-cs-request
    with: {targetCell: {lac: 7, cellId: 0x5678}, targetRnc: null}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
    with: {deleteBearers: [7, 8], suspendBearers: [5, 6], voiceBearers: [7]}
