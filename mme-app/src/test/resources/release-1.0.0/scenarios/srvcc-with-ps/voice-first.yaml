# yaml-language-server: $schema=../scenario.schema.json
title: CS + PS, with the voice side first
purpose: The Handover Command waits for both preparations. The PS acknowledge follows the voice bearer's deletion.
clause: TS 23.216 6.2.2.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true, bearers: [{id: 5, qci: 9}, {id: 6, qci: 5}, {id: 7, qci: 1}]}
  - mme -> host: srvcc-ps-relocation-due
    with: {relocateBearers: [5, 6]}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {container: 0a}
  - state: {srvcc-ps-to-cs: joining, srvcc-ps-relocation: preparing}
  - host -> mme: ps-relocation-prepared
    with: {container: 0b}
  - mme -> host: srvcc-prepared
    with: {container: 0a, psContainer: 0b}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
    with: {deleteBearers: [7]}
  - host -> mme: voice-bearer-deleted
  - host -> mme: ps-relocation-completed
  - mme -> host: srvcc-ps-acknowledge-due
