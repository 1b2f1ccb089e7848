title: Another vendor's Private Extension is passed over
purpose: It is optional, so it cannot make a request faulty.
clause: TS 29.276 7.3.2; TS 29.274 7.7.8
check: true
needs: [10-transfer]
control: 10-transfer
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {privateExtensions: [{enterpriseId: 32473, value: 010203}]}  # the number for examples (RFC 5612)
  - an -> mme: direct-transfer-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
