# yaml-language-server: $schema=../scenario.schema.json
title: A call moves from 5G to 3G
purpose: The keys come from COUNT 0, whatever the host gives. The MSC gets its Acknowledge only after the AMF's.
clause: TS 23.216 6.5.4; TS 33.501 J.1.2
mscs:
  msc: {number: "15550100777"}
steps:
  - host -> mme: start-srvcc
    with:
      from5g: true
      security: {eksi: 3, kasme: dbac8b48df0c1320c9d726b93749b6cfdd441184451f30fbe4866b19a71f25f5, nasDownlinkCount: 7}
  - mme -> msc: ps-to-cs-request
    with:
      mmContext: {eksi: 3, ck: edac3d392984cfa75b8ee20c8c111694, ik: bec49ea3fbe1786ec0e5811f32c9d945}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
    with: {nasCountLsb: null, mscNumber: "15550100777"}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> host: srvcc-completed
  - silence: 100ms
  - host -> mme: acknowledge-srvcc
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: request-accepted}
