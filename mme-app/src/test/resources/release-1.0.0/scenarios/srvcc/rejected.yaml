# yaml-language-server: $schema=../scenario.schema.json
title: The MSC has no radio resources
purpose: The host gets the MSC's causes, and the S1AP cause for Handover Preparation Failure.
clause: TS 23.216 8.1.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
    with: {reason: rejected, cause: 94, srvccCause: 7, s1apCause: 12, afterCommand: false}
