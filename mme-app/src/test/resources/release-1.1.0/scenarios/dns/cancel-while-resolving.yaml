# yaml-language-server: $schema=../scenario.schema.json
title: A cancel overtakes DNS
purpose: No MSC has been asked yet, so the handover ends at once, and the late answer starts nothing.
clause: TS 29.303 5.7.2
mscs:
  spare: {}
  found: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: found}]
steps:
  - dns: answers
    after: 100ms
  - host -> mme: start-srvcc
  - host -> mme: cancel-srvcc
  - mme -> host: srvcc-cancelled
  - silence: 1s
