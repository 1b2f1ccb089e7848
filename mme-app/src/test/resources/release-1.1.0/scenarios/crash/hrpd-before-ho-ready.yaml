# yaml-language-server: $schema=../scenario.schema.json
title: An HRPD handover that was being prepared fails
purpose: The attempt gets its one outcome, and the UE stays pre-registered.
clause: TS 29.276 7.3.2
settings: {mme.durable: true}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - crash: mme
  - mme -> host: hrpd-handover-failed
    with: {reason: engine-restarted}
  - state: {hrpd-session: pre-registered}
remains: {hrpd-session: 1}
