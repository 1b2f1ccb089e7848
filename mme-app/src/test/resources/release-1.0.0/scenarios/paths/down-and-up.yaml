# yaml-language-server: $schema=../scenario.schema.json
title: A path fails and comes back
purpose: An MSC that does not answer Echo is passed over until it is heard again.
clause: TS 29.274 7.1; TS 23.007 20
settings: {mme.sv.t3: 2s, mme.sv.max-sends: 1}
mscs:
  first: {priority: 1, answersEcho: false}
  second: {priority: 2, automatic: {rejectCause: 94}}
steps:
  - mme -> first: echo-request
  - mme -> host: path-down
    within: 2s
    with: {peer: first}
  - host -> mme: start-srvcc
  - mme -> host: srvcc-failed
    with: {reason: rejected}
  - first -> mme: echo-request
  - mme -> first: echo-response
  - mme -> host: path-up
    with: {peer: first}
  - host -> mme: start-srvcc
  - mme -> first: ps-to-cs-request
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
