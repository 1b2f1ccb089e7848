title: The header's spare bits are ignored
purpose: Bits 1 and 2 of the first octet are set.
clause: TS 29.274 5.5.1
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
    alter: {firstOctet: 0x4b}
  - msc -> mme: ps-to-cs-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
