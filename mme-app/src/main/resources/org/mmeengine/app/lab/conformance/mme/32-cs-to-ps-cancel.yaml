title: A CS to PS Cancel on the MME's TEID is accepted
purpose: The Acknowledge goes to the MSC's TEID.
clause: TS 29.280 5.2.1, 5.2.13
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
  - msc -> mme: cs-to-ps-cancel-notification
  - mme -> msc: cs-to-ps-cancel-acknowledge
    with: {cause: request-accepted}
remains: any
