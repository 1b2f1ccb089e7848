# yaml-language-server: $schema=../scenario.schema.json
title: Handover with data forwarding over S103
purpose: >
  The SGW forwards with the keys that the engine gave the host, and the HSGW knows them. Forwarding outlasts HO
  Complete.
clause: TS 23.402 9.3.2; TS 29.276 13.2; RFC 2890
settings: {mme.s101.release-delay: 1s}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with:
      handoverRequired: true
      pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 1}, {apn: ims, pgwAddress: 198.51.100.2, greKey: 2}]
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with:
      handoverIndicator: 1
      hsgwAddress: 203.0.113.7
      tunnels: [{apn: internet, greKey: 0x2001}, {apn: ims, greKey: 0xf0002002}]
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-forwarding-requested
  - host -> mme: hrpd-forwarding-ready
  - mme -> host: hrpd-downlink
    with: {handoverStatus: success}
  - sgw -> hsgw: downlink-data
    with: {apn: internet, packets: 3}
  - an -> mme: notification-request
  - mme -> an: notification-response
  - mme -> host: hrpd-handover-completed
  - sgw -> hsgw: downlink-data
    with: {apn: ims, packets: 2}
  - mme -> host: hrpd-release-due
    after: 1s
