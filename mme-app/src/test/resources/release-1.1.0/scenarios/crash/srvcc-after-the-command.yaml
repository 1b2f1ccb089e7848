# yaml-language-server: $schema=../scenario.schema.json
title: An SRVCC completes across a crash
purpose: The UE has left, so the MME goes on waiting on the same TEID. It still knows which bearers to delete.
clause: TS 23.216 6.2.2.1
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {bearers: [{id: 5, qci: 9}, {id: 7, qci: 1}]}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - crash: mme
  - state: {srvcc-ps-to-cs: executing}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
  - mme -> host: srvcc-completed
    with: {deleteBearers: [7]}
