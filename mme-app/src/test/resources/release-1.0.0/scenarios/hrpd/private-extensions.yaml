# yaml-language-server: $schema=../scenario.schema.json
title: Private Extensions pass both ways on S101
purpose: Those of a Response that gives the host no other event get one of their own.
clause: TS 29.276 7.3.2, 7.3.3
accessNodes: [an]
steps:
  - host -> mme: hrpd-uplink
    with: {privateExtensions: [{enterpriseId: 32473, value: 01}]}
  - mme -> an: direct-transfer-request
    with: {privateExtensions: [{enterpriseId: 32473, value: 01}]}
  - an -> mme: direct-transfer-response
    with: {privateExtensions: [{enterpriseId: 32473, value: 02}]}
  - mme -> host: private-extensions-received
    with: {privateExtensions: [{value: 02}]}
remains: {hrpd-session: 1}
