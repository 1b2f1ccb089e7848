# yaml-language-server: $schema=../scenario.schema.json
title: Cancel after our Response
purpose: The Cancel is matched by our TEID. A second one finds nothing.
clause: TS 23.216 8.2.3
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
  - msc -> mme: cs-to-ps-cancel-notification
    with: {imsi: null, srvccCause: 8}
  - mme -> msc: cs-to-ps-cancel-acknowledge
    with: {cause: 16}
  - mme -> host: cs-to-ps-cancelled
    with: {srvccCause: 8}
  - msc -> mme: cs-to-ps-cancel-notification
  - mme -> msc: cs-to-ps-cancel-acknowledge
    teid: 0
    with: {cause: 64}
