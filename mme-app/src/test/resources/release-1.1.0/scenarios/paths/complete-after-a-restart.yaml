# yaml-language-server: $schema=../scenario.schema.json
title: An MSC shows a restart, and then completes
purpose: A restart counter does not say when the restart was. The MSC may have taken this call after it.
clause: TS 23.007 18
mscs: [msc]
steps:
  - wait: 30s
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - restart: msc
  - mme -> host: peer-restarted
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
