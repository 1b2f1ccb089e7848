# yaml-language-server: $schema=../scenario.schema.json
title: A UE on HRPD moves to E-UTRAN
purpose: A Direct Transfer with a TAI reaches the host, which answers through the tunnel and reports the arrival.
clause: TS 29.276 7.3.2, 7.3.4
accessNodes: [an]
steps:
  - an -> mme: direct-transfer-request
    with: {tai: {plmn: 001-01, tac: 7}, container: 0741}
  - mme -> an: direct-transfer-response
    with: {cause: 16}
  - mme -> host: hrpd-to-eutran-transfer
    with: {tai: {tac: 7}, container: 0741}
  - host -> mme: hrpd-to-eutran-answer
    with: {handoverStatus: success}
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: 1, sectorId: null}
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-to-eutran-transfer
  - host -> mme: complete-hrpd-to-eutran
  - mme -> an: notification-request
    with: {handoverIndicator: 3}
  - an -> mme: notification-response
  - mme -> host: hrpd-to-eutran-completed
    with: {acknowledged: true}
