# yaml-language-server: $schema=../scenario.schema.json
title: The UE is released once the SGSN has it
purpose: The UE has reached the target, so no Cancel goes to the MSC, and the voice still completes.
clause: TS 23.216 6.2.2.2 step 18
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
  - host -> mme: release-ue
  - state: {srvcc-ps-to-cs: released, srvcc-ps-relocation: awaiting-voice}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
  - host -> mme: voice-bearer-deleted
  - mme -> host: srvcc-ps-acknowledge-due
