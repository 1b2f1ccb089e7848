title: A repeated Request gets the same Response
purpose: The MSC must not set up a second call.
clause: TS 29.274 7.6
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> msc: ps-to-cs-request
    again: true
  - msc -> mme: ps-to-cs-response
    again: true
