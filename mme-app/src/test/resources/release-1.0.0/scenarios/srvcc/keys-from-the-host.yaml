# yaml-language-server: $schema=../scenario.schema.json
title: The host supplies CK and IK
purpose: Keys that the host derived go to the MSC unchanged, with the classmarks and the codecs.
clause: TS 29.280 6.5
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with:
      security: {eksi: 1, ck: 00112233445566778899aabbccddeeff, ik: ffeeddccbbaa99887766554433221100}
      classmark2: 335aa6
      classmark3: 6014
      codecs: 04026004
  - mme -> msc: ps-to-cs-request
    with:
      mmContext: {eksi: 1, ck: 00112233445566778899aabbccddeeff, classmark2: 335aa6, classmark3: 6014, codecs: 04026004}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
    with: {nasCountLsb: null}
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
