# yaml-language-server: $schema=../scenario.schema.json
title: The name may be that of the location area
purpose: Some zones have no routing areas. A target with no record goes to the configured MSC.
clause: TS 29.303 5.7.2
settings: {mme.sv.dns.name: lai}
mscs:
  spare: {}
  found: {configured: false}
zone:
  lac0001.lac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: found}]
ignore: [srvcc-prepared, srvcc-completed]
steps:
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> found: ps-to-cs-request
  - found -> mme: ps-to-cs-response
  - found -> mme: ps-to-cs-complete-notification
  - mme -> found: ps-to-cs-complete-acknowledge
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 2}}
  - mme -> spare: ps-to-cs-request
  - spare -> mme: ps-to-cs-response
  - spare -> mme: ps-to-cs-complete-notification
  - mme -> spare: ps-to-cs-complete-acknowledge
