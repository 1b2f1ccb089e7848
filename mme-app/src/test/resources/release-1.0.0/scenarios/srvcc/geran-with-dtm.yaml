# yaml-language-server: $schema=../scenario.schema.json
title: A call moves to GERAN with DTM
purpose: The PS service goes on, so only the voice bearer is deleted and nothing is suspended.
clause: TS 23.216 6.2.2.1A
mscs:
  msc: {automatic: true}
steps:
  - host -> mme: start-srvcc
    with: {target: {cellId: 9}, bearers: [{id: 5, qci: 9}, {id: 7, qci: 1}, {id: 8, qci: 3}]}
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-completed
    after: 100ms
    with: {deleteBearers: [7], suspendBearers: []}
