# yaml-language-server: $schema=../scenario.schema.json
title: A Request is lost
purpose: It is sent again after T3, and the host notices nothing.
clause: TS 29.274 7.6
mscs:
  msc: {automatic: true}
steps:
  - drop: ps-to-cs-request
  - host -> mme: start-srvcc
  - mme -> host: srvcc-prepared
    after: 1s
  - mme -> host: srvcc-completed
    within: 1s
