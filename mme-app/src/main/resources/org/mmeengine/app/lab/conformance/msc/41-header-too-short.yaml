title: A Request that is longer than its header says is rejected
purpose: The cause is Invalid length.
clause: TS 29.274 7.7.3
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    alter: {append: e6000000, lengthError: -4}
  - msc -> mme: ps-to-cs-response
    with: {cause: invalid-length}
