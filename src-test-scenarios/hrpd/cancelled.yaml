# yaml-language-server: $schema=../scenario.schema.json
title: The host cancels a handover
purpose: The handover has its outcome at once, and the UE stays pre-registered. S101 has no cancel, so nothing is sent.
clause: TS 23.402 9.3.2
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - host -> mme: cancel-hrpd-handover
  - mme -> host: hrpd-handover-failed
    with: {reason: cancelled}
  - state: {hrpd-session: pre-registered}
remains: {hrpd-session: 1}
