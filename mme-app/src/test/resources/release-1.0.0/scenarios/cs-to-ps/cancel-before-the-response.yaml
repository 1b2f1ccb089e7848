# yaml-language-server: $schema=../scenario.schema.json
title: Cancel before our Response
purpose: The Cancel has TEID 0 and is matched by IMSI. The open Request is closed with a rejection.
clause: TS 23.216 8.2.3; TS 29.280 5.2.1
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - msc -> mme: cs-to-ps-cancel-notification
    teid: 0
  - mme -> msc: cs-to-ps-cancel-acknowledge
    with: {cause: 16}
  - mme -> msc: cs-to-ps-response
    with: {cause: 94, srvccCause: 2}
  - mme -> host: cs-to-ps-cancelled
    with: {srvccCause: 2}
