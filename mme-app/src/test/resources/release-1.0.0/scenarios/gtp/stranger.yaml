# yaml-language-server: $schema=../scenario.schema.json
title: A node that is in no setting
purpose: Its Echo Request is answered, and its other requests are dropped. One in a trusted network is served.
clause: TS 29.274 7.1
settings: {mme.trusted-networks: [192.0.2.0/24]}
mscs:
  stranger: {configured: false}
  trusted: {configured: false, address: 192.0.2.9}
steps:
  - stranger -> mme: echo-request
  - mme -> stranger: echo-response
  - stranger -> mme: cs-to-ps-request
  - silence: 100ms
  - trusted -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: reject-cs-to-ps
  - mme -> trusted: cs-to-ps-response
  - mme -> host: cs-to-ps-failed
