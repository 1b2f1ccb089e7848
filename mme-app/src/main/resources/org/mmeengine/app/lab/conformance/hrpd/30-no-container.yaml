title: A Direct Transfer without its container is rejected
purpose: The cause says that a mandatory IE is missing, and which.
clause: TS 29.276 9.1; TS 29.274 7.7.6
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {container: null}
  - an -> mme: direct-transfer-response
    with: {cause: {value: mandatory-ie-missing, offendingIe: 5}}
    skipIf: [{cause: 64}]  # the node need not know the UE
