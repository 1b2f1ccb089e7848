title: The Complete Notification names the UE
purpose: When the UE has arrived, the MSC says so on the MME's TEID, with the IMSI.
clause: TS 29.280 5.2.2, 5.2.4
check: true
needs: [ue-arrives, 10-request]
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
