title: A Complete Notification whose last IE runs past its end is rejected
purpose: The cause is Invalid length, with that IE.
clause: TS 29.274 7.7.7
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
    alter: {append: 38000800 01}  # SRVCC Cause, with 1 of its 8 octets
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: {value: invalid-length, offendingIe: 56}}
    unless: ps-to-cs-cancel-notification
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
remains: any
