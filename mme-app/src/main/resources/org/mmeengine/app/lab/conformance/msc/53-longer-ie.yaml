title: Further octets of an extendable IE are passed over
purpose: The Sv Flags have two more octets, as they may in a later release.
clause: TS 29.274 7.7.7; TS 29.280 6.11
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
    alter: {append: 3c000300 000000}
  - msc -> mme: ps-to-cs-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
