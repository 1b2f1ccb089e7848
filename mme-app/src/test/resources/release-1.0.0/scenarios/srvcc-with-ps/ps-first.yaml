# yaml-language-server: $schema=../scenario.schema.json
title: CS + PS, with the PS side first
purpose: >
  Forward Relocation Complete comes first. Its acknowledge is held until the voice bearer is deleted, and holds
  nothing back.
clause: TS 23.216 6.2.2.2 step 18b
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - mme -> msc: ps-to-cs-request
  - host -> mme: ps-relocation-prepared
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: ps-relocation-completed
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
  - state: {srvcc-ps-relocation: awaiting-deletion}
  - host -> mme: voice-bearer-deleted
  - mme -> host: srvcc-ps-acknowledge-due
