# yaml-language-server: $schema=../scenario.schema.json
title: No Cancel Acknowledge
purpose: The host can still acknowledge on S1. STI is unknown, and a setting says that the UE is then notified.
clause: TS 23.216 8.1.3; TS 29.274 7.6
settings: {mme.sv.max-sends: 2, mme.sv.notify-unacknowledged: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
  - mme -> msc: ps-to-cs-cancel-notification
    again: true
    after: 1s
  - mme -> host: srvcc-notification-due
    after: 1s
  - mme -> host: srvcc-cancelled
    with: {sessionTransferStarted: null}
