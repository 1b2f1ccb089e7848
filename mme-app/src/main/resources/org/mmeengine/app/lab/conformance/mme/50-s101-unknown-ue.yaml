title: An S101 reply names the UE of its request
purpose: S101 is optional. If the MME is silent, its checks are skipped.
clause: TS 29.276 6.2, 7.3.3
check: true
accessNodes: [an]
ignore: [events]
steps:
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    optional: true
remains: any
