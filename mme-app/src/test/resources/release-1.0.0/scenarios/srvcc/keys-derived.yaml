# yaml-language-server: $schema=../scenario.schema.json
title: CK and IK are derived from KASME
purpose: >
  The keys on the wire are those of a vector from an independent implementation, and the host gets the low bits of the
  COUNT.
clause: TS 33.401 14.1, A.12
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      security: {eksi: 3, kasme: 000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f, nasDownlinkCount: 0x123456}
  - mme -> msc: ps-to-cs-request
    with: {mmContext: {eksi: 3, ck: 24535f189286e0669aba6fa001563ddb, ik: a8fd203c24edc6fd4357202e648ce48b}}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
    with: {nasCountLsb: 6}
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
