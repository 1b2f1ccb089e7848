title: HO Required without a Sector ID is rejected
purpose: The cause says that a conditional IE is missing, and which.
clause: TS 29.276 7.3.2; TS 29.274 7.7.6
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: ho-required, pdns: $pdns, sectorId: null}
  - an -> mme: direct-transfer-response
    with: {cause: {value: conditional-ie-missing, offendingIe: 4}}
    skipIf: [{cause: 64}]  # the node need not know the UE
