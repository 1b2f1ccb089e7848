title: A Complete Notification that is shorter than its header says is rejected
purpose: The cause is Invalid length.
clause: TS 29.274 7.7.3
check: true
needs: [14-complete]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
  - msc -> mme: ps-to-cs-response
  - wait: 100ms
  - msc -> mme: ps-to-cs-complete-notification
    alter: {lengthError: 8}
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: invalid-length}
    unless: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
remains: any
