title: A Cancel for an unknown TEID gets Context not found
purpose: The Acknowledge has that cause, and TEID 0.
clause: TS 29.274 5.5.2
check: true
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0x7e57c0de
  - msc -> mme: ps-to-cs-cancel-acknowledge
    teid: 0
    with: {cause: context-not-found}
