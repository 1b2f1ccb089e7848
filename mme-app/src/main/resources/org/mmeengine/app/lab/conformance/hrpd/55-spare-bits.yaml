title: The header's spare bits are ignored
purpose: Bits 1 and 2 of the first octet are set.
clause: TS 29.276 6.2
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
    alter: {firstOctet: 0x43}
  - an -> mme: direct-transfer-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
