title: A CS to PS Request without its container is rejected
purpose: The cause says that a mandatory IE is missing, and which.
clause: TS 29.274 7.7.6; TS 29.280 5.2.8
check: true
needs: [30-cs-to-ps-unknown-ue]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: cs-to-ps-request
    with: {container: null}
  - mme -> msc: cs-to-ps-response
    with: {cause: {value: mandatory-ie-missing, offendingIe: 52}}
    skipIf: [{cause: service-not-supported}]
remains: any
