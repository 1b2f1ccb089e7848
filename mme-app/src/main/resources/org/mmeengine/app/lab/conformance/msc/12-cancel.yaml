title: A Cancel on the MSC's TEID is accepted
purpose: The Acknowledge goes to the MME's TEID.
clause: TS 29.280 5.2.1, 5.2.6, 5.2.7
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
    with: {cause: request-accepted}
    unless: ps-to-cs-complete-notification
