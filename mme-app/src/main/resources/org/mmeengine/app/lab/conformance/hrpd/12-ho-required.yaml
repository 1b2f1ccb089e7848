title: HO Required is answered
purpose: The Request has the Sector ID and the PDN connections of the UE.
clause: TS 29.276 7.3.2, 7.3.3
check: true
needs: [10-transfer]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
    assume: {cause: request-accepted}
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: ho-required, pdns: $pdns}
  - an -> mme: direct-transfer-response
    never: [{cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
