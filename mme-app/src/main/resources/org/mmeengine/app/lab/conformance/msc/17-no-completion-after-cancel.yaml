title: A call whose Cancel was accepted does not complete
purpose: The MSC releases the target's resources, and the UE stays where it was. A later completion would make the MME release a UE that is in a call.
clause: TS 23.216 8.1.3; TS 29.280 5.2.6
check: true
needs: [12-cancel]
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
    assume: {cause: request-accepted}
  - silence: 2s
    of: ps-to-cs-complete-notification
