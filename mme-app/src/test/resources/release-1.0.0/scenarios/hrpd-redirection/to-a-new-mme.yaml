# yaml-language-server: $schema=../scenario.schema.json
title: The tunnel moves to a new MME
purpose: The new MME announces itself with Recovery. The old one sends nothing, and forgets the UE.
clause: TS 23.402 9.7; TS 29.276 7.3.4
mmes: [old, new]
accessNodes: [an]
steps:
  - host -> old: hrpd-uplink
  - old -> an: direct-transfer-request
  - an -> old: direct-transfer-response
  - host -> new: redirect-hrpd
    with: {accessNode: an}
  - new -> an: notification-request
    with: {handoverIndicator: 4, recovery: 1}
  - an -> new: notification-response
  - new -> host: hrpd-redirected
  - host -> old: release-ue
  - old -> host: hrpd-session-ended
  - state: none
    at: old
  - an -> new: direct-transfer-request
  - new -> an: direct-transfer-response
    with: {cause: 16}
  - new -> host: hrpd-downlink
remains: {hrpd-session: 1}
