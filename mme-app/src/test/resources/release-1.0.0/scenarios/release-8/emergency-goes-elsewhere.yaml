# yaml-language-server: $schema=../scenario.schema.json
title: An emergency call passes a Release 8 MSC by
purpose: Release 8 has no EmInd, so the call goes to the next MSC.
clause: TS 29.280 V8.6.0 5.2.2
mscs: {old: {release: 8, priority: 1}, new: {priority: 2}}
steps:
  - host -> mme: start-srvcc
    with: {emergency: true}
  - mme -> new: ps-to-cs-request
    with: {flags: {emergency: true}}
  - new -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
