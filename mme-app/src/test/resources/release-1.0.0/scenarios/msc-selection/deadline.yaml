# yaml-language-server: $schema=../scenario.schema.json
title: One deadline covers every MSC that is tried
purpose: The eNodeB gets its answer in time, though the second MSC's timer still runs. Both get a Cancel.
clause: TS 23.216 8.1.1
settings: {mme.sv.t3: 2s, mme.sv.max-sends: 1, mme.sv.prepare-timeout: 3s}
mscs: {first: {priority: 1}, second: {priority: 2}}
steps:
  - host -> mme: start-srvcc
  - mme -> first: ps-to-cs-request
  - mme -> second: ps-to-cs-request
    after: 2s
  - mme -> first: ps-to-cs-cancel-notification
  - first -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-failed
    after: 1s
    with: {reason: timeout}
  - mme -> second: ps-to-cs-cancel-notification
  - second -> mme: ps-to-cs-cancel-acknowledge
