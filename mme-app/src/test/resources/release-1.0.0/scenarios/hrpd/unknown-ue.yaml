# yaml-language-server: $schema=../scenario.schema.json
title: A downlink for an unknown UE
purpose: The access node is told that there is no context, and the host hears nothing.
clause: TS 29.276 7.3.3
accessNodes: [an]
steps:
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    with: {cause: 64, sessionId: 001010123456789}
