title: The CS to PS Complete Notification goes to the MSC's TEID
purpose: The host says that the UE has arrived.
clause: TS 29.280 5.2.8, 5.2.10
check: true
needs: [31-cs-to-ps]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: cs-to-ps-request
  - wait: 200ms
  - host -> mme: accept-cs-to-ps
    optional: true
    unless: cs-to-ps-response
  - mme -> msc: cs-to-ps-response
    assume: {cause: request-accepted}
  - host -> mme: complete-cs-to-ps
    optional: true
  - mme -> msc: cs-to-ps-complete-notification
    teid: tracked
  - msc -> mme: cs-to-ps-complete-acknowledge
remains: any
