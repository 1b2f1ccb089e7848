# yaml-language-server: $schema=../scenario.schema.json
title: An S1 cancel after the completion
purpose: There is nothing left to cancel, and nothing goes on Sv.
clause: TS 23.216 8.1.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
  - host -> mme: cancel-srvcc
    refused: not-found
