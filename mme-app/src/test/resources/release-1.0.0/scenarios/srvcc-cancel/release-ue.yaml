# yaml-language-server: $schema=../scenario.schema.json
title: The UE is released during a handover
purpose: Releasing the UE cancels at the MSC. A second release changes nothing.
clause: TS 23.216 8.1.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: release-ue
  - mme -> msc: ps-to-cs-cancel-notification
  - host -> mme: release-ue
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
