# yaml-language-server: $schema=../scenario.schema.json
title: The access node answers HO Failure
purpose: The UE gets the message with the failure status, and stays pre-registered.
clause: TS 23.402 9.3.2 steps 8, 10
accessNodes:
  an: {automatic: {handoverFails: true}}
steps:
  - host -> mme: hrpd-uplink
    with: {handoverRequired: true}
  - mme -> host: hrpd-downlink
    with: {handoverStatus: failure}
  - mme -> host: hrpd-handover-failed
    with: {reason: rejected, removeForwarding: false}
  - state: {hrpd-session: pre-registered}
remains: {hrpd-session: 1}
