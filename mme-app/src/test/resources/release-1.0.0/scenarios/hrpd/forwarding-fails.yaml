# yaml-language-server: $schema=../scenario.schema.json
title: The SGW cannot set up forwarding
purpose: The handover goes on without it, so the release does not wait.
clause: TS 23.402 9.3.2 step 9
accessNodes:
  an: {automatic: {completeAfter: 1s}}
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: [{apn: internet, pgwAddress: 198.51.100.1, greKey: 1}]}
  - mme -> host: hrpd-forwarding-requested
  - host -> mme: hrpd-forwarding-failed
  - mme -> host: hrpd-downlink
    with: {handoverStatus: success}
  - mme -> host: hrpd-handover-completed
    within: 2s
  - mme -> host: hrpd-release-due
