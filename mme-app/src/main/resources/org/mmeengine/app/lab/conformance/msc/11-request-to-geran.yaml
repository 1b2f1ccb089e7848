title: A Request with a GERAN target is answered
purpose: A Target Cell ID may stand in place of the Target RNC ID.
clause: TS 29.280 5.2.2
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {targetCell: $targets.geran}
  - msc -> mme: ps-to-cs-response
    never: [{cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
