# yaml-language-server: $schema=../scenario.schema.json
title: The host refuses a UE on HRPD
purpose: After a plain answer, the last one has HO Failure and ends the procedure.
clause: TS 29.276 7.3.2
accessNodes: [an]
steps:
  - an -> mme: direct-transfer-request
    with: {tai: {plmn: 001-01, tac: 7}}
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-to-eutran-transfer
  - host -> mme: hrpd-to-eutran-answer
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: null}
  - an -> mme: direct-transfer-response
  - host -> mme: hrpd-to-eutran-answer
    with: {handoverStatus: failure}
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: 2}
  - mme -> host: hrpd-to-eutran-failed
    with: {reason: rejected}
  - an -> mme: direct-transfer-response
