# yaml-language-server: $schema=../scenario.schema.json
title: The PGW deletes the bearers while forwarding runs
purpose: The host releases the UE, which stops the timer. A second HO Complete is accepted and changes nothing.
clause: TS 23.402 9.3.2 step 19
settings: {mme.s101.release-delay: 2s}
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: 1, hsgwAddress: an, tunnels: [{apn: internet, greKey: 1}]}
  - mme -> an: direct-transfer-response
  - mme -> host: hrpd-forwarding-requested
  - host -> mme: hrpd-forwarding-ready
  - mme -> host: hrpd-downlink
  - an -> mme: notification-request
  - mme -> an: notification-response
  - mme -> host: hrpd-handover-completed
  - an -> mme: notification-request
  - mme -> an: notification-response
    with: {cause: 18}
  - host -> mme: release-ue
  - mme -> host: hrpd-session-ended
    with: {reason: released}
  - silence: 2500ms
