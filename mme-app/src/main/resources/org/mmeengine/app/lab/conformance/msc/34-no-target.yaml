title: A Request without a target is rejected
purpose: The cause says that a conditional IE is missing, and names the Target RNC ID or the Target Cell ID.
clause: TS 29.274 7.7.6; TS 29.280 5.2.2
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {targetRnc: null, targetCell: null}
  - msc -> mme: ps-to-cs-response
    with: {cause: {value: conditional-ie-missing, offendingIe: 57}}
    or: [{cause: {value: conditional-ie-missing, offendingIe: 58}}]
