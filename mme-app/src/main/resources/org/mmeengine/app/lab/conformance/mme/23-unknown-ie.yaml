title: An unknown IE is passed over
purpose: A later release may add IEs to any message.
clause: TS 29.274 7.7.1, 7.7.9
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
    alter: {prepend: e6000300 010203}  # IE type 230 is spare
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
    unless: ps-to-cs-cancel-notification
remains: any
