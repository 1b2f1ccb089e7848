title: A Complete Notification for an unknown TEID gets Context not found
purpose: The Acknowledge has that cause, and TEID 0.
clause: TS 29.274 5.5.2
check: true
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: ps-to-cs-complete-notification
    teid: 0x7e57c0de
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: 0
    with: {cause: context-not-found}
remains: any
