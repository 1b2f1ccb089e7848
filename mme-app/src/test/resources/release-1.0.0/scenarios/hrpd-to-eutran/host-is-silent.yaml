# yaml-language-server: $schema=../scenario.schema.json
title: The host never answers a UE on HRPD
purpose: A guard timer ends the procedure.
clause: TS 29.276 7.3.2
settings: {mme.s101.handover-timeout: 1s}
accessNodes: [an]
steps:
  - an -> mme: direct-transfer-request
    with: {tai: {plmn: 001-01, tac: 7}}
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-to-eutran-transfer
  - mme -> host: hrpd-to-eutran-failed
    after: 1s
    with: {reason: timeout}
