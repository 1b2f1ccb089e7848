title: An unanswered Complete Notification comes again unchanged
purpose: The MSC's T3 and N3 are its own, so the check is skipped if none comes.
clause: TS 29.274 7.6
check: true
needs: [ue-arrives, 14-complete]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    assume: {cause: request-accepted}
  - msc -> mme: ps-to-cs-complete-notification
    with: {imsi: 001010123456789}
    teid: tracked
    within: 1s
  - msc -> mme: ps-to-cs-complete-notification
    again: true
    optional: true
  - mme -> msc: ps-to-cs-complete-acknowledge
