# yaml-language-server: $schema=../scenario.schema.json
title: IMS refuses before the Response
purpose: A temporary session leg error fails the preparation, and the eNodeB may try again.
clause: TS 23.216 8.1.1a.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 10}
  - mme -> host: srvcc-failed
    with: {reason: rejected, srvccCause: 10, s1apCause: 6}
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
    again: false
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
