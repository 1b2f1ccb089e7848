title: An acknowledged Complete Notification does not come again
purpose: A message is retransmitted only while its reply is missing.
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
  - mme -> msc: ps-to-cs-complete-acknowledge
  - silence: 1500ms
    of: repeats
