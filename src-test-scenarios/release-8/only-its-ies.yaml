# yaml-language-server: $schema=../scenario.schema.json
title: A Release 8 MSC gets only the IEs that it knows
purpose: The IEs that only refine a call are left out, and a later cause becomes Unspecified.
clause: TS 29.280 V8.6.0 5.2.2, 6.7
mscs: {msc: {release: 8}}
steps:
  - host -> mme: start-srvcc
    with: {ics: true, arp: {level: 1}, anchorPlmn: 001-01, mei: 490154203237518}
  - mme -> msc: ps-to-cs-request
    with: {flags: null, arp: null, anchorPlmn: null, mei: null, stnSr: $stnSr}
  - host -> mme: cancel-srvcc
    with: {srvccCause: 10}
  - mme -> msc: ps-to-cs-cancel-notification
    with: {srvccCause: 1}
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
