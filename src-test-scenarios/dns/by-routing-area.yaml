# yaml-language-server: $schema=../scenario.schema.json
title: DNS names the MSC of the target
purpose: The MSC from DNS comes before the configured one. The next call is served from the cache.
clause: TS 29.303 5.7.2
mscs:
  spare: {}
  found: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: found}]
ignore: [srvcc-prepared, srvcc-completed]
steps:
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> found: ps-to-cs-request
  - found -> mme: ps-to-cs-response
  - found -> mme: ps-to-cs-complete-notification
  - mme -> found: ps-to-cs-complete-acknowledge
  - dns: silent
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> found: ps-to-cs-request
  - found -> mme: ps-to-cs-response
  - found -> mme: ps-to-cs-complete-notification
  - mme -> found: ps-to-cs-complete-acknowledge
