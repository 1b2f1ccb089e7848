# yaml-language-server: $schema=../scenario.schema.json
title: With no answer and no configured MSC, the call fails in time
purpose: The host gets its outcome when the DNS timeout ends.
clause: TS 29.303 5.7.2
mscs:
  found: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: found}]
steps:
  - dns: silent
  - host -> mme: start-srvcc
  - mme -> host: srvcc-failed
    after: 500ms
    with: {reason: no-msc}
