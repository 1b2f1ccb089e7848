# yaml-language-server: $schema=../scenario.schema.json
title: The MSC restarts during the handover
purpose: It has lost the call, so the host releases what it reserved and nothing is sent.
clause: TS 23.007 18
mscs: {msc: {answersEcho: false}}
steps:
  # Only an Echo just before the Request shows that the restart came after it. Otherwise the call waits for its timer.
  - mme -> msc: echo-request
  - msc -> mme: echo-response
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
  - restart: msc
  - mme -> msc: echo-request
  - msc -> mme: echo-response
    with: {recovery: 2}
  - mme -> host: peer-restarted
  - mme -> host: cs-to-ps-failed
    with: {reason: peer-restarted}
