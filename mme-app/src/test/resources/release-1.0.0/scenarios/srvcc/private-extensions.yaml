# yaml-language-server: $schema=../scenario.schema.json
title: Private Extensions pass both ways
purpose: A vendor's data goes from the command to the Request, and from the Response to the event.
clause: TS 29.274 8.67
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {privateExtensions: [{enterpriseId: 32473, value: 0102}]}
  - mme -> msc: ps-to-cs-request
    with: {privateExtensions: [{enterpriseId: 32473, value: 0102}]}
  - msc -> mme: ps-to-cs-response
    with: {cause: 94, privateExtensions: [{enterpriseId: 32473, value: 0304}]}
  - mme -> host: srvcc-failed
    with: {privateExtensions: [{enterpriseId: 32473, value: 0304}]}
