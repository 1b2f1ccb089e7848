# yaml-language-server: $schema=../scenario.schema.json
title: A request lacks an IE
purpose: The rejection says whether the IE was mandatory or conditional, and names it.
clause: TS 29.274 7.7.6
mscs: [msc]
accessNodes: [an]
steps:
  - msc -> mme: cs-to-ps-request
    with: {target: null}
  - mme -> msc: cs-to-ps-response
    with: {cause: {value: 70, offendingIe: 121}}
  - an -> mme: direct-transfer-request
    with: {handoverIndicator: 1, tunnels: [{apn: internet, greKey: 1}]}
  - mme -> an: direct-transfer-response
    with: {cause: {value: 103, offendingIe: 9}}
