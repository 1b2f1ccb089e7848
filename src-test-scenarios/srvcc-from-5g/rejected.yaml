# yaml-language-server: $schema=../scenario.schema.json
title: The MSC rejects a call from 5G
purpose: The host copies the SRVCC cause into its Forward Relocation Response.
clause: TS 23.216 8.3; TS 29.274 7.3.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {from5g: true}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
    with: {reason: rejected, srvccCause: 7}
