title: HO Required has the Handover Indicator, the Sector ID and the PDN tunnels
purpose: When the eNodeB asks for a handover, the MME says so, names the sector, and gives the tunnel of each PDN connection.
clause: TS 29.276 7.3.2
check: true
needs: [52-s101-uplink]
accessNodes: [an]
ignore: [events]
steps:
  - host -> mme: hrpd-uplink
    optional: true
  - mme -> an: direct-transfer-request
    optional: true
  - an -> mme: direct-transfer-response
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true, pdns: $pdns}
    optional: true
  - mme -> an: direct-transfer-request
    optional: true
    with: {handoverIndicator: ho-required}
    has: [sectorId, pdns]
  - an -> mme: direct-transfer-response
remains: any
