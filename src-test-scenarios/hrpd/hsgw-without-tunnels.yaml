# yaml-language-server: $schema=../scenario.schema.json
title: HO Ready names an HSGW but no tunnel
purpose: No PDN connection needs forwarding, so the UE gets its command at once.
clause: TS 29.276 7.3.2
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: ho-ready, hsgwAddress: 127.0.0.3}
  - mme -> an: direct-transfer-response
    with: {cause: request-accepted}
  - mme -> host: hrpd-downlink
    with: {handoverStatus: success}
  - an -> mme: notification-request
  - mme -> an: notification-response
  - mme -> host: hrpd-handover-completed
  - mme -> host: hrpd-release-due
