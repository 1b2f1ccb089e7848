# yaml-language-server: $schema=../scenario.schema.json
title: A Direct Transfer is never sent again
purpose: The host learns that the message may be lost, and the session stays.
clause: TS 29.276 7.4
settings: {mme.s101.t3: 1s}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - mme -> host: hrpd-transfer-failed
    after: 1s
    with: {reason: timeout}
  - silence: 1500ms
remains: {hrpd-session: 1}
