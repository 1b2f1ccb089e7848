# yaml-language-server: $schema=../scenario.schema.json
title: An emergency session
purpose: The IMEI names the session, and the unauthenticated IMSI has an IE of its own.
clause: TS 23.402 9.2.2; TS 29.276 7.3.2
ue: imei-490154203237518
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {unauthenticatedImsi: 001010000000001}
  - mme -> an: direct-transfer-request
    with: {sessionId: null, sessionId2: 490154203237518, unauthenticatedImsi: 001010000000001}
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    with: {cause: 16, sessionId2: 490154203237518}
  - mme -> host: hrpd-downlink
remains: {hrpd-session: 1}
