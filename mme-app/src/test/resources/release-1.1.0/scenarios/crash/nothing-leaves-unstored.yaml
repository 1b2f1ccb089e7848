# yaml-language-server: $schema=../scenario.schema.json
title: What was not stored has not happened
purpose: Neither the Acknowledge nor the event leaves before the commit, so the repeated Notification completes the handover once.
clause: TS 29.274 7.6
settings: {mme.durable: true}
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - wait: 1s
  - crash: mme
    when: before-commit
  - msc -> mme: ps-to-cs-complete-notification
  - silence: 1s
  - state: {srvcc-ps-to-cs: executing}
  - msc -> mme: ps-to-cs-complete-notification
    again: true
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: tracked
    with: {cause: request-accepted}
  - mme -> host: srvcc-completed
