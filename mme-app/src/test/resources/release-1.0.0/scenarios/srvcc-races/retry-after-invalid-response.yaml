# yaml-language-server: $schema=../scenario.schema.json
title: A new attempt after a cancel that crossed an invalid Response
purpose: The Response had no TEID, so the Cancel could only name the UE. It is not sent again into the new attempt.
clause: TS 29.274 7.7.6; TS 29.280 5.2.1
settings: {mme.sv.max-sends: 2, mme.sv.prepare-timeout: 1500ms}
ignore: [ps-to-cs-request]
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> host: srvcc-failed
    after: 1500ms
    with: {reason: timeout}
  - mme -> msc: ps-to-cs-cancel-notification
    teid: 0
  - msc -> mme: ps-to-cs-response
    with: {teidC: null}
  - host -> mme: start-srvcc
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - silence: 2500ms
remains: {srvcc-ps-to-cs: 1, srvcc-msc-leg: 1}
