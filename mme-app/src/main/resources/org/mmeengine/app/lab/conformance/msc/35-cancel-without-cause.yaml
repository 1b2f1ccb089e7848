title: A Cancel without its cause is rejected
purpose: The cause says that a mandatory IE is missing, and which.
clause: TS 29.274 7.7.6; TS 29.280 5.2.6
check: true
needs: [10-request]
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    assume: {cause: request-accepted}
  - mme -> msc: ps-to-cs-cancel-notification
    with: {srvccCause: null}
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {cause: {value: mandatory-ie-missing, offendingIe: 56}}
    unless: ps-to-cs-complete-notification
