# yaml-language-server: $schema=../scenario.schema.json
title: The UE is released during a handover
purpose: Tunnelling goes on while the handover is prepared. S101 has no cancel, so a release sends nothing.
clause: TS 23.402 9.3.2
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: null}
  - an -> mme: direct-transfer-response
  - host -> mme: release-ue
  - mme -> host: hrpd-handover-failed
    with: {reason: released}
  - mme -> host: hrpd-session-ended
