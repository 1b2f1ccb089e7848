# yaml-language-server: $schema=../scenario.schema.json
title: The Request has only a GSM key
purpose: A GSM security context cannot be handed to E-UTRAN. The engine rejects, and the host is not asked.
clause: TS 24.301 4.4.2.5
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
    with: {mmContext: {ksi: 7, cksn: 1, kc: 0011223344556677}}
  - mme -> msc: cs-to-ps-response
    with: {cause: 94, srvccCause: 4}
