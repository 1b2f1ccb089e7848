# yaml-language-server: $schema=../scenario.schema.json
title: A pre-registered UE outlives a crash
purpose: The session goes on, and the restart counter stays, so the access node notices nothing.
clause: TS 23.007 18; TS 29.276 7.3.2
settings: {mme.durable: true}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - crash: mme
    down: 5s
  - an -> mme: echo-request
  - mme -> an: echo-response
    with: {recovery: 1}
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    with: {cause: request-accepted}
  - mme -> host: hrpd-downlink
remains: {hrpd-session: 1}
