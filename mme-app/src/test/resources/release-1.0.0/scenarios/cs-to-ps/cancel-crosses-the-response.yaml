# yaml-language-server: $schema=../scenario.schema.json
title: The Cancel crosses our Response
purpose: The MSC does not know our TEID yet, and gives only the MEI. That is enough.
clause: TS 29.280 5.2.1, 5.2.12
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
    with: {mei: 490154203237518}
  - mme -> host: cs-to-ps-requested
  - host -> mme: accept-cs-to-ps
  - mme -> msc: cs-to-ps-response
  - msc -> mme: cs-to-ps-cancel-notification
    teid: 0
    with: {imsi: null, mei: 490154203237518}
  - mme -> msc: cs-to-ps-cancel-acknowledge
    with: {cause: 16}
  - mme -> host: cs-to-ps-cancelled
