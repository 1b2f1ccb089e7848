# yaml-language-server: $schema=../scenario.schema.json
title: ICS, priority and the anchor PLMN
purpose: The optional IEs of a priority call with IMS Centralized Services in a shared network reach the MSC.
clause: TS 29.280 5.2.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {ics: true, arp: {level: 2, mayPreempt: true}, anchorPlmn: 310-410}
  - mme -> msc: ps-to-cs-request
    with: {flags: {ics: true}, arp: {level: 2, mayPreempt: true, preemptable: false}, anchorPlmn: 310-410}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
