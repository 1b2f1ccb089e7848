title: A repeated Complete Notification gets the same Acknowledge
purpose: The call is gone by then, but the reply must not change.
clause: TS 29.274 7.6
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
  - mme -> msc: ps-to-cs-complete-acknowledge
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - mme -> msc: ps-to-cs-complete-acknowledge
    again: true
remains: any
