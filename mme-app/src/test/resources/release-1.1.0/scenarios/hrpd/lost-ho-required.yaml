# yaml-language-server: $schema=../scenario.schema.json
title: An HO Required is lost, and the eNodeB tries again
purpose: A Direct Transfer is never sent again, so the new attempt takes the place of the old one.
clause: TS 29.276 7.4
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - wait: 1s
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> host: hrpd-handover-failed
    with: {reason: superseded}
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: 5}
  - an -> mme: direct-transfer-response
  - state: {hrpd-session: preparing}
remains: {hrpd-session: 1}
