title: Of a repeated IE, the first counts
purpose: A second IMSI follows, which is another UE's.
clause: TS 29.274 7.7.10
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
    alter: {append: 01000800 00019199999999f9}
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
    unless: ps-to-cs-cancel-notification
remains: any
