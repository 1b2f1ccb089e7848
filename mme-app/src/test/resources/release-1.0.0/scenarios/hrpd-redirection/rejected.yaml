# yaml-language-server: $schema=../scenario.schema.json
title: The access node does not know the UE
purpose: The host gets the cause, and the UE has no session.
clause: TS 29.276 7.3.5
accessNodes: [an]
steps:
  - host -> mme: redirect-hrpd
    with: {accessNode: an}
  - mme -> an: notification-request
  - an -> mme: notification-response
    with: {cause: 64}
  - mme -> host: hrpd-redirection-failed
    with: {reason: rejected, cause: 64}
