title: Another vendor's Private Extension is passed over
purpose: It is optional, so it cannot make a Request faulty.
clause: TS 29.274 7.7.8; TS 29.280 5.2.2
check: true
needs: [10-request]
control: 10-request
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {privateExtensions: [{enterpriseId: 32473, value: 010203}]}  # the number for examples (RFC 5612)
  - msc -> mme: ps-to-cs-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
