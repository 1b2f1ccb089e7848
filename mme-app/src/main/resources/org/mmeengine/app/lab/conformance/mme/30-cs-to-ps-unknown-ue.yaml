title: A CS to PS Cancel for an unknown TEID is not accepted
purpose: CS to PS is optional. If the MME is silent or gives another cause than Context not found, its checks are skipped.
clause: TS 29.274 5.5.2
check: true
needs: [release-11]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: cs-to-ps-cancel-notification
    teid: 0x7e57c0de
  - mme -> msc: cs-to-ps-cancel-acknowledge
    teid: 0
    optional: true
    never: [{cause: request-accepted}]
    assume: {cause: context-not-found}
remains: any
