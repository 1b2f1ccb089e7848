# yaml-language-server: $schema=../scenario.schema.json
title: An MSC restarts
purpose: The UE has left, so the handover waits for its timer, which gives the restart as the reason. The same UE's S101 session is not touched.
clause: TS 23.007 18
accessNodes:
  an: {automatic: {answersUplinks: false}}
mscs: [msc]
steps:
  - host -> mme: hrpd-uplink
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - restart: msc
  - mme -> host: peer-restarted
    with: {peer: msc}
  - mme -> host: srvcc-failed
    after: 10s
    with: {reason: peer-restarted, afterCommand: true}
  - peer: msc
    with: {restartCounter: 2}
  - state: {hrpd-session: pre-registered}
remains: {hrpd-session: 1}
