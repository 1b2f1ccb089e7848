title: A Direct Transfer without its container is rejected
purpose: The cause says that a mandatory IE is missing, and which. The UE is unknown too, so the MME may say that instead.
clause: TS 29.276 9.1; TS 29.274 7.7.6
check: true
needs: [50-s101-unknown-ue]
accessNodes: [an]
ignore: [events]
steps:
  - an -> mme: direct-transfer-request
    with: {container: null}
  - mme -> an: direct-transfer-response
    with: {cause: {value: mandatory-ie-missing, offendingIe: 5}}
    or: [{cause: 64}]
    skipIf: [{cause: service-not-supported}]
remains: any
