title: A repeated Cancel gets the same Acknowledge
purpose: The call is gone by then, but the reply must not change.
clause: TS 29.274 7.6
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
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> msc: ps-to-cs-cancel-notification
    again: true
  - msc -> mme: ps-to-cs-cancel-acknowledge
    again: true
