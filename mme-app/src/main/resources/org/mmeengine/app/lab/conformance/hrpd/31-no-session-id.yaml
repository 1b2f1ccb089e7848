title: A Direct Transfer without a Session ID is rejected
purpose: One of two IEs must be there, so the node may name either.
clause: TS 29.276 9.1; TS 29.274 7.7.6
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {sessionId: null}
  - an -> mme: direct-transfer-response
    with: {cause: conditional-ie-missing}
