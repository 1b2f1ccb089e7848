title: A Cancel with TEID 0 is accepted
purpose: The MSC must find the call by its IMSI, also after its Response.
clause: TS 29.280 5.2.1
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
    teid: 0
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {cause: request-accepted}
    unless: ps-to-cs-complete-notification
