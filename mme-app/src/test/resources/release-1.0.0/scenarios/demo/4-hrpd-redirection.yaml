# yaml-language-server: $schema=../scenario.schema.json
title: S101 tunnel redirection to a second MME
purpose: A pre-registered UE changes MME. The new one redirects the tunnel, and the old one lets the UE go.
clause: TS 23.402 9.7
settings: {mme.s101.t3: 10s}
mmes: [old, new]
accessNodes:
  an: {automatic: true}
steps:
  - host -> old: hrpd-uplink
  - old -> host: hrpd-downlink
  - host -> new: redirect-hrpd
    with: {accessNode: an}
  - new -> host: hrpd-redirected
  - host -> old: release-ue
  - old -> host: hrpd-session-ended
  - host -> new: hrpd-uplink
  - new -> host: hrpd-downlink
remains: {hrpd-session: 1}
