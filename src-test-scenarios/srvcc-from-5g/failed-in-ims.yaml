# yaml-language-server: $schema=../scenario.schema.json
title: IMS refuses a call from 5G
purpose: The AMF is told of no completion, so nothing is waited for.
clause: TS 23.216 8.3
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {from5g: true}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
    with: {srvccCause: 9}
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: request-accepted}
  - mme -> host: srvcc-completed
    with: {postFailureCause: 9}
