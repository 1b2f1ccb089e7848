# yaml-language-server: $schema=../scenario.schema.json
title: vSRVCC with a PS handover
purpose: Neither the voice nor the video bearer goes to the SGSN, and both are deleted.
clause: TS 23.216 6.2.2.3
mscs:
  msc: {automatic: {completeAfter: 1s}}
steps:
  - host -> mme: start-srvcc
    with:
      psHandover: true
      video: true
      bearers: [{id: 5, qci: 9}, {id: 7, qci: 1}, {id: 8, qci: 2, video: true}]
  - mme -> host: srvcc-ps-relocation-due
    with: {relocateBearers: [5]}
  - host -> mme: ps-relocation-prepared
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-completed
    within: 2s
    with: {deleteBearers: [7, 8]}
  - host -> mme: ps-relocation-completed
  - host -> mme: voice-bearer-deleted
  - mme -> host: srvcc-ps-acknowledge-due
