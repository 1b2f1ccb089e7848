# yaml-language-server: $schema=../scenario.schema.json
title: Pre-registration and maintenance
purpose: Messages pass both ways. Recovery is sent on first contact only.
clause: TS 23.402 9.3.1; TS 29.276 7.3.2
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {container: 01, roundTripDelay: 2047}
  - mme -> an: direct-transfer-request
    with:
      sessionId: 001010123456789
      container: 01
      roundTripDelay: 2047
      recovery: 1
      handoverIndicator: null
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with: {container: 02}
  - mme -> an: direct-transfer-response
    with: {cause: 16}
  - mme -> host: hrpd-downlink
    with: {container: 02, handoverStatus: null}
  - host -> mme: hrpd-uplink
    with: {container: 03}
  - mme -> an: direct-transfer-request
    with: {container: 03, recovery: null}
  - an -> mme: direct-transfer-response
  - state: {hrpd-session: pre-registered}
remains: {hrpd-session: 1}
