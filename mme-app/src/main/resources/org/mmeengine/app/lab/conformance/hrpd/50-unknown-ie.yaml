title: An unknown IE is passed over
purpose: Type 40 is kept for future use.
clause: TS 29.276 7.5.1; TS 29.274 7.7.9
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
    alter: {append: 28000300 010203}
  - an -> mme: direct-transfer-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
