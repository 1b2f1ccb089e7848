# yaml-language-server: $schema=../scenario.schema.json
title: A silent MSC is left for the next
purpose: The second MSC gets the call, and the first a Cancel. The host sees one handover.
clause: TS 23.216 5.3.3.2.3
settings: {mme.sv.max-sends: 1}
mscs: {first: {priority: 1}, second: {priority: 2}}
steps:
  - host -> mme: start-srvcc
  - mme -> first: ps-to-cs-request
  - mme -> second: ps-to-cs-request
    after: 1s
  - mme -> first: ps-to-cs-cancel-notification
    teid: 0
  - first -> mme: ps-to-cs-cancel-acknowledge
  - second -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - second -> mme: ps-to-cs-complete-notification
  - mme -> second: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
