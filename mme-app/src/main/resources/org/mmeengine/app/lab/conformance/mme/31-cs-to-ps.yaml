title: A CS to PS Request is answered on the MSC's TEID
purpose: If the Response accepts, it has the MME's TEID-C and a container.
clause: TS 29.280 5.2.8, 5.2.9
check: true
needs: [30-cs-to-ps-unknown-ue]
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
remains: any
