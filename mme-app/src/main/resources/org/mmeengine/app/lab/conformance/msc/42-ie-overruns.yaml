title: A Request whose last IE runs past its end is rejected
purpose: The cause is Invalid length, with that IE.
clause: TS 29.274 7.7.7
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    alter: {append: 3c000800 00}  # Sv Flags, with 1 of its 8 octets
  - msc -> mme: ps-to-cs-response
    with: {cause: {value: invalid-length, offendingIe: 60}}
    orInRelease8: [{cause: invalid-length}]  # which has no Sv Flags
