# yaml-language-server: $schema=../scenario.schema.json
title: The sector chooses the access node
purpose: The longest prefix wins, the session follows the UE, and a sector of no node is refused.
clause: TS 23.402 9.3.1
accessNodes:
  wide: {sectors: [0080]}
  exact: {sectors: [00800580000000000000000000000002]}
steps:
  - host -> mme: hrpd-uplink
    with: {sectorId: 00800580000000000000000000000001}
  - mme -> wide: direct-transfer-request
  - wide -> mme: direct-transfer-response
  - host -> mme: hrpd-uplink
    with: {sectorId: 00800580000000000000000000000002}
  - mme -> exact: direct-transfer-request
  - exact -> mme: direct-transfer-response
  - wide -> mme: direct-transfer-request
  - mme -> wide: direct-transfer-response
    with: {cause: 64}
  - host -> mme: hrpd-uplink
    refused: {kind: invalid, field: sectorId}
    with: {sectorId: ff800580000000000000000000000001}
remains: {hrpd-session: 1}
