title: The header's spare bits are ignored
purpose: Bits 1 and 2 of the first octet are set.
clause: TS 29.274 5.5.1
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
    alter: {firstOctet: 0x4b}
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
    unless: ps-to-cs-cancel-notification
remains: any
