# yaml-language-server: $schema=../scenario.schema.json
title: An access node restarts
purpose: Its sessions end. The next uplink opens a new one, and carries Recovery again.
clause: TS 23.007 18; TS 29.276 7.3.2
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - restart: an
  - mme -> host: peer-restarted
    with: {peer: an}
  - mme -> host: hrpd-session-ended
    with: {reason: peer-restarted}
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
    with: {recovery: 1}
  - an -> mme: direct-transfer-response
remains: {hrpd-session: 1}
