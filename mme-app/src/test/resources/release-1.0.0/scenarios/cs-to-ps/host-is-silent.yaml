# yaml-language-server: $schema=../scenario.schema.json
title: The host never answers
purpose: The MSC's repeat does not ask the host twice. In the end the MSC gets a rejection.
clause: TS 29.280 5.2.9; TS 29.274 7.6
settings: {mme.sv.answer-timeout: 2s}
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - msc -> mme: cs-to-ps-request
    again: true
  - mme -> msc: cs-to-ps-response
    after: 2s
    with: {cause: 94, srvccCause: 3}
  - mme -> host: cs-to-ps-failed
    with: {reason: timeout}
  - host -> mme: accept-cs-to-ps
    refused: not-found
