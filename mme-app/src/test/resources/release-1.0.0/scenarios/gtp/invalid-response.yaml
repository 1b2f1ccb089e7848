# yaml-language-server: $schema=../scenario.schema.json
title: An accepting Response has no container
purpose: The handover fails, and is cancelled, as the MSC believes that it has accepted.
clause: TS 29.274 7.7.6
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    with: {container: null}
  - mme -> host: srvcc-failed
    with: {reason: invalid-response}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-cancel-acknowledge
