# yaml-language-server: $schema=../scenario.schema.json
title: The MSC refuses after the SGSN accepted
purpose: The preparation fails, and the host is told to cancel the relocation.
clause: TS 23.216 6.2.2.2, 8.1.1
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {psHandover: true}
  - mme -> host: srvcc-ps-relocation-due
  - mme -> msc: ps-to-cs-request
  - host -> mme: ps-relocation-prepared
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
  - mme -> host: srvcc-ps-cancel-due
