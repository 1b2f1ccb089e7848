# yaml-language-server: $schema=../scenario.schema.json
title: A video call finds only Release 8 MSCs
purpose: Nothing is sent, and the host learns why.
clause: TS 29.280 V8.6.0 5.2.2
mscs: {msc: {release: 8}}
steps:
  - host -> mme: start-srvcc
    with: {video: true}
  - mme -> host: srvcc-failed
    with: {reason: unsupported-by-msc}
