# yaml-language-server: $schema=../scenario.schema.json
title: The access node is silent
purpose: Unlike a Direct Transfer, a Notification is sent again.
clause: TS 29.276 7.4
settings: {mme.s101.t3: 1s, mme.s101.max-sends: 2}
accessNodes: [an]
steps:
  - host -> mme: redirect-hrpd
    with: {accessNode: an}
  - mme -> an: notification-request
  - mme -> an: notification-request
    again: true
    after: 1s
  - mme -> host: hrpd-redirection-failed
    after: 1s
    with: {reason: timeout}
