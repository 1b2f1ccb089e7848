# yaml-language-server: $schema=../scenario.schema.json
title: The relocation fails after the voice call has moved
purpose: The call stays on CS, and the engine holds nothing more.
clause: TS 23.216 6.2.2.2
mscs:
  msc: {automatic: {completeAfter: 1s}}
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - host -> mme: ps-relocation-prepared
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-completed
    within: 2s
  - host -> mme: ps-relocation-failed
  - state: none
