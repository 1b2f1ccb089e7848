title: HO Required has the Sector ID and the Handover Indicator
purpose: The host says that the eNodeB asks for a handover.
clause: TS 29.276 7.3.2
needs: [52-s101-uplink]
accessNodes: [an]
ignore: [events]
steps:
  - host -> mme: hrpd-uplink
    optional: true
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: $pdns}
    optional: true
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: ho-required, sectorId: $targets.hrpd}
  - an -> mme: direct-transfer-response
remains: any
