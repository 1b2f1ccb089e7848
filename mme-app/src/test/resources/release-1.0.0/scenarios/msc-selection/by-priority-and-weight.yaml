# yaml-language-server: $schema=../scenario.schema.json
title: Priority comes first, and then weight
purpose: Among the MSCs of the lowest priority, one with weight 0 is only a spare.
clause: TS 23.216 5.3.3.2.3
mscs:
  far: {priority: 2, weight: 1000}
  spare: {priority: 1, weight: 0}
  near: {priority: 1, automatic: {completeAfter: 10ms}}
steps:
  - repeat: 10
    steps:
      - host -> mme: start-srvcc
      - mme -> host: srvcc-prepared
      - mme -> host: srvcc-completed
        within: 1s
