title: A Direct Transfer whose last IE runs past its end is rejected
purpose: The cause is Invalid length, with that IE. TS 29.276 7.3.3 does not list that cause, so Invalid message format will do.
clause: TS 29.276 9.1; TS 29.274 7.7.7
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    alter: {append: 0d000800 00}  # Round Trip Delay, with 1 of its 8 octets
  - an -> mme: direct-transfer-response
    with: {cause: {value: invalid-length, offendingIe: 13}}
    or: [{cause: invalid-message-format}]
    orInRelease8: [{cause: invalid-length}]  # which has no such IE
