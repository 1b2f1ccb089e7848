# yaml-language-server: $schema=../scenario.schema.json
title: A crash leaves a tunnelled message unanswered
purpose: The message is not sent again. The host is told once that it may be lost, and the session goes on.
clause: TS 29.276 7.4
settings: {mme.durable: true}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
  - mme -> an: direct-transfer-request
  - crash: mme
  - mme -> host: hrpd-transfer-failed
    with: {reason: engine-restarted}
  - crash: mme
    down: 5s
remains: {hrpd-session: 1}
