# yaml-language-server: $schema=../scenario.schema.json
title: The MSCs of a pool are tried by priority
purpose: A record for another service is passed over. The first MSC rejects, and the second takes the call.
clause: TS 29.303 4.1.2, 5.7.2
mscs:
  first: {configured: false}
  second: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org:
    - {naptr: sgw.example, order: 1, service: "x-3gpp-sgw:x-s5-gtp"}
    - {naptr: pool.example, order: 2, flags: s}
  pool.example: [{srv: b.example, priority: 2}, {srv: a.example, priority: 1}]
  a.example: [{address: first}]
  b.example: [{address: second}]
  sgw.example: [{address: second}]
ignore: [srvcc-prepared, srvcc-completed]
steps:
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> first: ps-to-cs-request
  - first -> mme: ps-to-cs-response
    with: {cause: no-resources-available}
  - mme -> second: ps-to-cs-request
  - second -> mme: ps-to-cs-response
  - second -> mme: ps-to-cs-complete-notification
  - mme -> second: ps-to-cs-complete-acknowledge
