# yaml-language-server: $schema=../scenario.schema.json
title: Handover with no data forwarding
purpose: HO Ready offers no tunnels, so the UE gets its message at once, and is released as soon as it has arrived.
clause: TS 23.402 9.3.2
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 0x1001}]}
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: 5, pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 0x1001}]}
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: 1, container: b2}
  - mme -> an: direct-transfer-response
    with: {cause: 16}
  - mme -> host: hrpd-downlink
    with: {container: b2, handoverStatus: success}
  - an -> mme: notification-request
    with: {handoverIndicator: 3}
  - mme -> an: notification-response
    with: {cause: 18}
  - mme -> host: hrpd-handover-completed
  - mme -> host: hrpd-release-due
