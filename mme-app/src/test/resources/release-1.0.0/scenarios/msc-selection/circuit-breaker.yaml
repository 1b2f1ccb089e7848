# yaml-language-server: $schema=../scenario.schema.json
title: A failing MSC is steered around
purpose: After five failures its breaker opens, and the next Request goes straight to the other MSC.
clause: TS 23.216 5.3.3.2.3
mscs:
  sick: {priority: 1}
  well: {priority: 2, automatic: {completeAfter: 10ms}}
steps:
  - repeat: 5
    steps:
      - host -> mme: start-srvcc
      - mme -> sick: ps-to-cs-request
      - sick -> mme: ps-to-cs-response
        with: {cause: 72}
      - mme -> host: srvcc-prepared
      - mme -> host: srvcc-completed
        within: 1s
  - peer: sick
    with: {breaker: open, path: up}
  - host -> mme: start-srvcc
  - mme -> host: srvcc-prepared
  - mme -> host: srvcc-completed
    within: 1s
