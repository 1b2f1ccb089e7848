title: A Request with a TEID-C of two octets is rejected
purpose: The cause is Invalid length, with that IE.
clause: TS 29.274 7.7.7; TS 29.280 6.10
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {teidC: null}
    alter: {append: 3b000200 0102}
  - msc -> mme: ps-to-cs-response
    with: {cause: {value: invalid-length, offendingIe: 59}}
