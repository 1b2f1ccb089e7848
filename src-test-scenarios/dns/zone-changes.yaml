# yaml-language-server: $schema=../scenario.schema.json
title: A change in the zone is followed when the TTL ends
purpose: Until then calls go to the old MSC.
clause: TS 29.303 5.7.2
mscs:
  old: {configured: false}
  new: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: old, ttl: 30s}]
ignore: [srvcc-prepared, srvcc-completed]
steps:
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> old: ps-to-cs-request
  - old -> mme: ps-to-cs-response
  - old -> mme: ps-to-cs-complete-notification
  - mme -> old: ps-to-cs-complete-acknowledge
  - zone: {msc.example: [{address: new}]}
  - wait: 10s
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> old: ps-to-cs-request
  - old -> mme: ps-to-cs-response
  - old -> mme: ps-to-cs-complete-notification
  - mme -> old: ps-to-cs-complete-acknowledge
  - wait: 1m
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> new: ps-to-cs-request
  - new -> mme: ps-to-cs-response
  - new -> mme: ps-to-cs-complete-notification
  - mme -> new: ps-to-cs-complete-acknowledge
