title: The UE's HRPD message is tunnelled
purpose: The Direct Transfer has the Session ID as its first IE, a container and no TEID. The MME may choose another access node, and then the check is skipped.
clause: TS 29.276 6.2, 7.3.2
check: true
needs: [50-s101-unknown-ue]
accessNodes: [an]
ignore: [events]
steps:
  - host -> mme: hrpd-uplink
    optional: true
  - mme -> an: direct-transfer-request
    optional: true
  - an -> mme: direct-transfer-response
remains: any
