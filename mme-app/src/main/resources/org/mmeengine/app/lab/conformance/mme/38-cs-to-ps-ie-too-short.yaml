title: A CS to PS Request with a TEID-C of two octets is rejected
purpose: The cause is Invalid length, with that IE.
clause: TS 29.274 7.7.7; TS 29.280 6.10
check: true
needs: [30-cs-to-ps-unknown-ue]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: cs-to-ps-request
    with: {teidC: null}
    alter: {append: 3b000200 0102}
  - mme -> msc: cs-to-ps-response
    with: {cause: {value: invalid-length, offendingIe: 59}}
    skipIf: [{cause: service-not-supported}]
remains: any
