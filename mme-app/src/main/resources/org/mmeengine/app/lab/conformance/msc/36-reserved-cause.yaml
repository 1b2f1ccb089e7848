title: A Cancel with the reserved cause 0 is rejected
purpose: A reserved value makes a mandatory IE incorrect.
clause: TS 29.274 7.7.8; TS 29.280 6.7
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
    alter: {append: 38000100 00}
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {cause: {value: mandatory-ie-incorrect, offendingIe: 56}}
    unless: ps-to-cs-complete-notification
