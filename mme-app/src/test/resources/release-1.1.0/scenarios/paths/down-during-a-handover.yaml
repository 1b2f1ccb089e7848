# yaml-language-server: $schema=../scenario.schema.json
title: A path fails during a handover
purpose: The Echo Requests after a minute go unanswered. The UE has left, so the handover waits for its timer, which gives the path as the reason.
clause: TS 29.274 7.1; TS 23.007 20
settings: {mme.sv.complete-timeout: 70s}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - drop: echo-request
    times: 3
  - silence: 55s
  - mme -> host: path-down
    within: 8s
  - mme -> host: srvcc-failed
    after: 7s
    with: {reason: path-down}
  - peer: msc
    with: {path: down}
