# yaml-language-server: $schema=../scenario.schema.json
title: The access node rejects HO Required
purpose: No HO Ready can follow, so the handover fails at once.
clause: TS 29.276 7.3.3
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
    with: {cause: 73}
  - mme -> host: hrpd-transfer-failed
    with: {cause: 73}
  - mme -> host: hrpd-handover-failed
    with: {reason: rejected, cause: 73}
remains: {hrpd-session: 1}
