title: Another vendor's Private Extension is passed over
purpose: It is optional, so it cannot make a message faulty.
clause: TS 29.274 7.7.8; TS 29.280 5.2.4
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
    with: {privateExtensions: [{enterpriseId: 32473, value: 010203}]}  # the number for examples (RFC 5612)
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
    unless: ps-to-cs-cancel-notification
remains: any
