# yaml-language-server: $schema=../scenario.schema.json
title: HRPD pre-registration and handover
purpose: The UE pre-registers through the S101 tunnel, then moves to HRPD with data forwarding.
clause: TS 23.402 9.3.1, 9.3.2
settings: {mme.s101.t3: 10s, mme.s101.release-delay: 200ms}
accessNodes:
  an: {automatic: {completeAfter: 1s}}
steps:
  - host -> mme: hrpd-uplink
  - mme -> host: hrpd-downlink
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 0x1001}]}
  - mme -> host: hrpd-forwarding-requested
    with: {hsgwAddress: an}
  - host -> mme: hrpd-forwarding-ready
  - mme -> host: hrpd-downlink
    with: {handoverStatus: success}
  - mme -> host: hrpd-handover-completed
    within: 10s
  - mme -> host: hrpd-release-due
    within: 10s
