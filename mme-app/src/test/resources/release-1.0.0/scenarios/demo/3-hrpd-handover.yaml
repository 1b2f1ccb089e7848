# yaml-language-server: $schema=../scenario.schema.json
title: HRPD pre-registration and handover
purpose: The UE pre-registers through the S101 tunnel, then moves to HRPD with data forwarding.
clause: TS 23.402 9.3.1, 9.3.2
settings: {mme.s101.t3: 10s, mme.s101.release-delay: 200ms}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-downlink
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 0x1001}]}
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: 5}
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: 1, hsgwAddress: 203.0.113.7, tunnels: [{apn: internet, greKey: 0x2001}]}
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-forwarding-requested
    with: {hsgwAddress: 203.0.113.7}
  - host -> mme: hrpd-forwarding-ready
  - mme -> host: hrpd-downlink
    with: {handoverStatus: success}
  - an -> mme: notification-request
  - mme -> an: notification-response
  - mme -> host: hrpd-handover-completed
  - mme -> host: hrpd-release-due
    within: 10s
