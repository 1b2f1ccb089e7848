# yaml-language-server: $schema=../scenario.schema.json
title: A CS to PS handover that the host had not answered fails
purpose: The host gets one outcome, and the MSC a rejection.
clause: TS 29.280 5.2.9
settings: {mme.durable: true}
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - crash: mme
  - mme -> host: cs-to-ps-failed
    with: {reason: engine-restarted}
  - mme -> msc: cs-to-ps-response
    with: {cause: request-rejected}
