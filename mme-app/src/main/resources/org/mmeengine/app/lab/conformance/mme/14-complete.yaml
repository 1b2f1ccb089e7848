title: A Complete Notification is acknowledged on the MSC's TEID
purpose: The Acknowledge has the Notification's sequence number, and accepts.
clause: TS 29.280 5.2.3, 5.2.5
check: true
needs: [10-request]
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
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
    unless: ps-to-cs-cancel-notification
remains: any
