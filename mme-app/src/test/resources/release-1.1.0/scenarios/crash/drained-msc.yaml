# yaml-language-server: $schema=../scenario.schema.json
title: A drained MSC stays drained
purpose: The drain is stored, so no handover goes there after a crash.
clause: TS 23.216 6.2.2.1
settings: {mme.durable: true}
mscs: [msc]
steps:
  - drain: msc
  - crash: mme
  - peer: msc
    with: {drained: true}
  - host -> mme: start-srvcc
  - mme -> host: srvcc-failed
    with: {reason: no-msc}
