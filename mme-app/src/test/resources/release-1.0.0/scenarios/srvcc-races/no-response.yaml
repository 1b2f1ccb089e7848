# yaml-language-server: $schema=../scenario.schema.json
title: No Response
purpose: >
  The preparation fails, and a Cancel follows because the MSC may have begun the transfer. Its STI reaches the host.
clause: TS 29.274 7.6; TS 23.216 8.1.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - mme -> msc: ps-to-cs-request
    again: true
    after: 1s
  - mme -> msc: ps-to-cs-request
    again: true
    after: 1s
  - mme -> host: srvcc-failed
    after: 1s
    with: {reason: timeout, s1apCause: 6}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-cancel-acknowledge
    with: {flags: {sti: true}}
  - mme -> host: srvcc-notification-due
