# yaml-language-server: $schema=../scenario.schema.json
title: A failing name server costs a call no time
purpose: The call goes to the configured MSC at once.
clause: TS 29.303 5.7.2
mscs:
  spare: {}
  found: {configured: false}
zone:
  rac00ff.lac0001.rac.epc.mnc001.mcc001.3gppnetwork.org: [{naptr: msc.example}]
  msc.example: [{address: found}]
ignore: [srvcc-prepared, srvcc-completed]
steps:
  - dns: fails
  - host -> mme: start-srvcc
  - mme -> spare: ps-to-cs-request
  - spare -> mme: ps-to-cs-response
  - spare -> mme: ps-to-cs-complete-notification
  - mme -> spare: ps-to-cs-complete-acknowledge
