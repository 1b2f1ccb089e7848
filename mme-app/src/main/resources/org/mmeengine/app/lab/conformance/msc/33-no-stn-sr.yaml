title: A Request without an STN-SR is rejected
purpose: The cause says that a conditional IE is missing, and which. In Release 8 the IE is mandatory.
clause: TS 29.274 7.7.6; TS 29.280 5.2.2
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {stnSr: null}
  - msc -> mme: ps-to-cs-response
    with: {cause: {value: conditional-ie-missing, offendingIe: 51}}
    orInRelease8: [{cause: {value: mandatory-ie-missing, offendingIe: 51}}]
