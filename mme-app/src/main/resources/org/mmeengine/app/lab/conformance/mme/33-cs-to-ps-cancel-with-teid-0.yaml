title: A CS to PS Cancel with TEID 0 is accepted
purpose: The MME must find the call by its IMSI, also after its Response.
clause: TS 29.280 5.2.1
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
    teid: 0
  - mme -> msc: cs-to-ps-cancel-acknowledge
    with: {cause: request-accepted}
remains: any
