# yaml-language-server: $schema=../scenario.schema.json
title: Without a store, a crash loses everything
purpose: The host gets no event, and the restart counter rises.
clause: TS 23.007 18
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - crash: mme
  - an -> mme: echo-request
  - mme -> an: echo-response
    with: {recovery: 2}
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    with: {cause: context-not-found}
