# yaml-language-server: $schema=../scenario.schema.json
title: An overloaded MSC is left for the next
purpose: Another MSC may mend a lack of resources, but not a lack of radio resources in the target cell.
clause: TS 23.216 5.3.3.2.3
mscs: {first: {priority: 1}, second: {priority: 2}, third: {priority: 3}}
steps:
  - host -> mme: start-srvcc
  - mme -> first: ps-to-cs-request
  - first -> mme: ps-to-cs-response
    with: {cause: 73}
  - mme -> second: ps-to-cs-request
  - second -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
    with: {reason: rejected, srvccCause: 7}
