# yaml-language-server: $schema=../scenario.schema.json
title: The MME restarts
purpose: Its handover ends with an event. Afterwards it has a new restart counter, and does not know the old TEID.
clause: TS 23.007 18; TS 29.274 5.5.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - restart: mme
  - mme -> host: srvcc-failed
    with: {reason: closed}
  - msc -> mme: echo-request
  - mme -> msc: echo-response
    with: {recovery: 2}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: 0
    with: {cause: 64}
