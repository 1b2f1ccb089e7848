# yaml-language-server: $schema=../scenario.schema.json
title: The Complete Notification crosses the Cancel
purpose: >
  The UE had its Handover Command and is on CS. The handover completes, and the host learns that its cancel came too
  late.
clause: TS 23.216 8.1.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
    with: {cancelOvertaken: true}
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {flags: {sti: true}}
  - silence: 1500ms
