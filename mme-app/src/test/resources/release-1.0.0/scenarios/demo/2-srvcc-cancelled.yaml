# yaml-language-server: $schema=../scenario.schema.json
title: SRVCC cancelled after the session transfer began
purpose: The eNodeB cancels. The MSC sets STI, so the host must tell the UE to re-establish its IMS session.
clause: TS 23.216 8.1.3
settings: {mme.sv.t3: 10s}
ue: imsi-001010123456790
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 0x1234, cellId: 0x5678}}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {teidC: 0x0a0b0c0e}
  - mme -> host: srvcc-prepared
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
    teid: tracked
    with: {srvccCause: 2}
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {flags: {sti: true}}
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: true}
