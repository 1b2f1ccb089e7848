# yaml-language-server: $schema=../scenario.schema.json
title: HO Complete comes after the guard timer
purpose: The handover has failed and its tunnels are removed, but the UE is on HRPD after all, and is released.
clause: TS 23.402 9.3.2 step 15
settings: {mme.s101.handover-timeout: 1s}
accessNodes:
  an: {automatic: {completeAfter: 2s}}
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 1}]}
  - mme -> host: hrpd-forwarding-requested
  - host -> mme: hrpd-forwarding-ready
  - mme -> host: hrpd-downlink
  - mme -> host: hrpd-handover-failed
    after: 1s
    with: {reason: timeout, removeForwarding: true}
  - mme -> host: hrpd-release-due
    after: 1s
