# yaml-language-server: $schema=../scenario.schema.json
title: HO Ready never comes
purpose: A guard timer returns the UE to the pre-registered state. A late HO Failure still reaches it.
clause: TS 23.402 9.3.2 step 8
settings: {mme.s101.handover-timeout: 1500ms}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - mme -> host: hrpd-handover-failed
    after: 1500ms
    with: {reason: timeout}
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: 2}
  - mme -> an: direct-transfer-response
    with: {cause: 16}
  - mme -> host: hrpd-downlink
    with: {handoverStatus: failure}
remains: {hrpd-session: 1}
