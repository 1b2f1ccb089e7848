# yaml-language-server: $schema=../scenario.schema.json
title: A Response that matches no request
purpose: It is dropped, and the Request is sent again.
clause: TS 29.274 7.7.5
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    sequence: 0xffffff
  - mme -> msc: ps-to-cs-request
    again: true
    after: 1s
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
