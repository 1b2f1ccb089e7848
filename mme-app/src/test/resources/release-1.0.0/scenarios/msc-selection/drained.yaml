# yaml-language-server: $schema=../scenario.schema.json
title: An operator drains an MSC
purpose: Its handover in progress goes on. New ones go elsewhere until it is resumed.
clause: TS 23.216 5.3.3.2.3
mscs: {first: {priority: 1}, second: {priority: 2}}
steps:
  - host -> mme: start-srvcc
  - mme -> first: ps-to-cs-request
  - drain: first
  - peer: first
    with: {drained: true}
  - first -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
    with: {srvccCause: 7}
  - host -> mme: start-srvcc
  - mme -> second: ps-to-cs-request
  - second -> mme: ps-to-cs-response
    with: {cause: 94}
  - mme -> host: srvcc-failed
  - resume: first
  - host -> mme: start-srvcc
  - mme -> first: ps-to-cs-request
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
