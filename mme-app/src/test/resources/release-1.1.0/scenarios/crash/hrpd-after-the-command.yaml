# yaml-language-server: $schema=../scenario.schema.json
title: An HRPD handover completes across a crash
purpose: The UE has its channel assignment, so the MME goes on waiting for HO Complete.
clause: TS 29.276 7.3.4
settings: {mme.durable: true}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: ho-ready}
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-downlink
    with: {handoverStatus: success}
  - crash: mme
    down: 20s
  - an -> mme: notification-request
  - mme -> an: notification-response
    with: {cause: notification-accepted}
  - mme -> host: hrpd-handover-completed
  - mme -> host: hrpd-release-due
    within: 10s
