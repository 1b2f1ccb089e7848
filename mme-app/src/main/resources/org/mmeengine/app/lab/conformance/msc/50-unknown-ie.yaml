title: An unknown IE is passed over
purpose: A later release may add IEs to any message.
clause: TS 29.274 7.7.1, 7.7.9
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
    alter: {prepend: e6000300 010203}  # IE type 230 is spare
  - msc -> mme: ps-to-cs-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
