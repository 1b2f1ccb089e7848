title: A Request without the MME's TEID-C is rejected
purpose: The cause says that a mandatory IE is missing, and which.
clause: TS 29.274 7.7.6; TS 29.280 5.2.2
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {teidC: null}
  - msc -> mme: ps-to-cs-response
    with: {cause: {value: mandatory-ie-missing, offendingIe: 59}}
