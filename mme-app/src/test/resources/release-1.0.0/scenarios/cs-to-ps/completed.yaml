# yaml-language-server: $schema=../scenario.schema.json
title: A call moves from CS to E-UTRAN
purpose: The host gets the target, the old identity and the mapped key, and reports when the UE has arrived.
clause: TS 23.216 6.4.3; TS 24.301 4.4.2.5
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
    with:
      guti: {plmn: 001-01, mmeGroupId: 1, mmeCode: 2, mTmsi: 3}
      target: {enbId: 0xabcde}
      mmContext: {ck: 00000000000000000000000000000001, ik: 00000000000000000000000000000002}
  - mme -> host: cs-to-ps-requested
    with:
      guti: {mTmsi: 3}
      target: {enbId: 0xabcde}
      security: {ksi: 1, kasme: 00000000000000000000000000000001 00000000000000000000000000000002}
  - host -> mme: accept-cs-to-ps
    with: {container: 0a0b}
  - mme -> msc: cs-to-ps-response
    with: {cause: 16, container: 0a0b}
  - host -> mme: complete-cs-to-ps
  - mme -> msc: cs-to-ps-complete-notification
    with: {srvccCause: null}
  - msc -> mme: cs-to-ps-complete-acknowledge
  - mme -> host: cs-to-ps-completed
    with: {acknowledged: true}
