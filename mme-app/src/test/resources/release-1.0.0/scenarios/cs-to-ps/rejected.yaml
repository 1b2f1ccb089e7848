# yaml-language-server: $schema=../scenario.schema.json
title: The host rejects
purpose: The Response has the host's cause, and neither a TEID nor a container.
clause: TS 23.216 8.2.2
mscs: [msc]
steps:
  - msc -> mme: cs-to-ps-request
  - mme -> host: cs-to-ps-requested
  - host -> mme: reject-cs-to-ps
    with: {srvccCause: 7}
  - mme -> msc: cs-to-ps-response
    with: {cause: 94, srvccCause: 7, teidC: null, container: null}
  - mme -> host: cs-to-ps-failed
    with: {reason: rejected}
