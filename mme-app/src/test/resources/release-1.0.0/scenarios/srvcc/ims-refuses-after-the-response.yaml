# yaml-language-server: $schema=../scenario.schema.json
title: IMS refuses after the Response
purpose: The call is lost but the UE has moved, so its bearers are released as on success.
clause: TS 23.216 8.1.1a.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {bearers: [{id: 5, qci: 9}, {id: 7, qci: 1}]}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
    with: {srvccCause: 9}
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: 16}
  - mme -> host: srvcc-completed
    with: {postFailureCause: 9, deleteBearers: [7]}
