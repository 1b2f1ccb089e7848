title: Of a repeated IE, the first counts
purpose: A second TEID-C follows. The Response must go to the first.
clause: TS 29.274 7.7.10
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
    alter: {append: 3b000400 7e57c0de}
  - msc -> mme: ps-to-cs-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
