# yaml-language-server: $schema=../scenario.schema.json
title: The handover fails at the eNodeB
purpose: The Complete Notification has the host's cause. The host does not wait for the MSC.
clause: TS 29.280 5.2.10
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
  - host -> mme: complete-cs-to-ps
    with: {srvccCause: 3}
  - mme -> host: cs-to-ps-failed
    with: {srvccCause: 3}
  - mme -> msc: cs-to-ps-complete-notification
    with: {srvccCause: 3}
  - msc -> mme: cs-to-ps-complete-acknowledge
