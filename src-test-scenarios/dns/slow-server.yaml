# yaml-language-server: $schema=../scenario.schema.json
title: A call waits for DNS no longer than its timeout
purpose: It goes to the configured MSC. The late answer still serves the next call.
clause: TS 29.303 5.7.2
mscs:
  spare: {}
  found: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: found}]
ignore: [srvcc-prepared, srvcc-completed]
steps:
  - dns: answers
    after: 400ms
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> spare: ps-to-cs-request
    after: 500ms
  - spare -> mme: ps-to-cs-response
  - spare -> mme: ps-to-cs-complete-notification
  - mme -> spare: ps-to-cs-complete-acknowledge
  - wait: 1s
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 1}}
  - mme -> found: ps-to-cs-request
  - found -> mme: ps-to-cs-response
  - found -> mme: ps-to-cs-complete-notification
  - mme -> found: ps-to-cs-complete-acknowledge
