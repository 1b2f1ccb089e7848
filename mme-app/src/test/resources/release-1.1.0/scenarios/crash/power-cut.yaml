# yaml-language-server: $schema=../scenario.schema.json
title: After a power cut the peers are told
purpose: A store that may have lost its last commit is dropped, and the restart counter rises.
clause: TS 23.007 18
settings: {mme.durable: true}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - crash: mme
    powerCut: true
  - an -> mme: echo-request
  - mme -> an: echo-response
    with: {recovery: 2}
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    with: {cause: context-not-found}
