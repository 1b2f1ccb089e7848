# yaml-language-server: $schema=../scenario.schema.json
title: The UE is known only by its P-TMSI
purpose: With neither IMSI nor MEI, the engine makes up a name under which the host answers.
clause: TS 23.216 6.4.3.2; TS 29.280 5.2.8
ue: temp-1
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
    with: {pTmsi: c0ffee01, pTmsiSignature: a1b2c3, uli: {locations: [{part: rai, plmn: 001-01, area: 1, id: 0x02ff}]}}
  - mme -> host: cs-to-ps-requested
    with: {imsi: null, pTmsi: c0ffee01, pTmsiSignature: a1b2c3, sourceRai: {rac: 2}}
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
    with: {cause: 16}
  - host -> mme: complete-cs-to-ps
  - mme -> msc: cs-to-ps-complete-notification
  - msc -> mme: cs-to-ps-complete-acknowledge
  - mme -> host: cs-to-ps-completed
