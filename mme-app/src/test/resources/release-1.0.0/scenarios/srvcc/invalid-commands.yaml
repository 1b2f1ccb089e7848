# yaml-language-server: $schema=../scenario.schema.json
title: Invalid commands send nothing
purpose: A command that could not make a valid Request is refused with its field named.
clause: TS 29.280 5.2.2
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    refused: {kind: invalid, field: stnSr}
    with: {stnSr: null}
  - host -> mme: start-srvcc
    refused: {kind: invalid, field: msisdn}
    with: {msisdn: null}
  - host -> mme: start-srvcc
    refused: {kind: invalid, field: video}
    with: {video: true, target: {cellId: 9}}
  - host -> mme: cancel-srvcc
    refused: not-found
