# yaml-language-server: $schema=../scenario.schema.json
title: At its limit, the engine still takes an emergency call
purpose: An ordinary handover is refused, and the reserve is kept for emergency and priority calls.
clause: TS 23.216 4.2.4.1
settings: {mme.limits.procedures: 1, mme.limits.reserved-percent: 100}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: start-srvcc
    ue: imsi-001010000000002
    refused: overloaded
  - host -> mme: start-srvcc
    ue: imei-490154203237518
  - mme -> msc: ps-to-cs-request
    ue: imei-490154203237518
remains: {srvcc-ps-to-cs: 2, srvcc-msc-leg: 2}
