title: HO Complete follows the arrival of the UE
purpose: The Notification Request has the Handover Indicator and the Session ID.
clause: TS 29.276 7.3.4
check: true
needs: [ue-arrives, 13-ho-ready]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
steps:
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: ho-required, pdns: $pdns}
  - an -> mme: direct-transfer-response
    assume: {cause: request-accepted}
  - an -> mme: direct-transfer-request
    optional: true
    skipIf: [{handoverIndicator: ho-failure}]
  - an -> mme: notification-request
    with: {handoverIndicator: ho-complete, sessionId: 001010123456789}
    within: 1s
