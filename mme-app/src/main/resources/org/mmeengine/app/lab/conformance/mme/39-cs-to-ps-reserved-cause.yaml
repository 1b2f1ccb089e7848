title: A CS to PS Cancel with the reserved cause 0 is rejected
purpose: A reserved value makes a mandatory IE incorrect.
clause: TS 29.274 7.7.8; TS 29.280 6.7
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
    with: {srvccCause: null}
    alter: {append: 38000100 00}
  - mme -> msc: cs-to-ps-cancel-acknowledge
    with: {cause: {value: mandatory-ie-incorrect, offendingIe: 56}}
remains: any
