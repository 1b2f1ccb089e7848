title: Of a repeated IE, the first counts
purpose: A second Session ID follows. The Response must have the first.
clause: TS 29.276 9.1; TS 29.274 7.7.10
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
    alter: {append: 01000800 00019199999999f9}
  - an -> mme: direct-transfer-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
