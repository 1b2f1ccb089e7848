title: HO Ready is well formed
purpose: It has a container and, with S103 tunnels, the HSGW's address. The node may refuse the handover, and then the check is skipped.
clause: TS 29.276 7.3.2
check: true
needs: [10-transfer]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: ho-required, pdns: $pdns}
  - an -> mme: direct-transfer-response
    assume: {cause: request-accepted}
  - an -> mme: direct-transfer-request
    optional: true
    assume: {handoverIndicator: ho-ready}
