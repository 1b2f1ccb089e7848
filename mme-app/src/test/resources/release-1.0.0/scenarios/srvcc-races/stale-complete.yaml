# yaml-language-server: $schema=../scenario.schema.json
title: A Complete Notification of an earlier attempt
purpose: Each attempt has a fresh TEID, so a stale notification finds no context and deletes no bearer.
clause: TS 29.274 5.5.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
    label: first
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
    follows: first
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: 0
    with: {cause: 64}
  - state: {srvcc-ps-to-cs: executing}
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
