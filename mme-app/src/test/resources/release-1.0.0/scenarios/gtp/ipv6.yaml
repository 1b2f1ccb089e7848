# yaml-language-server: $schema=../scenario.schema.json
title: Sv over IPv6
purpose: The Request announces the MME's IPv6 address.
clause: TS 29.280 5.2.2; TS 29.274 8.9
mmes: {mme: {address: "[2001:db8::1]:2123"}}
mscs: {msc: {address: "[2001:db8::2]:2123"}}
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
    with: {address: "2001:db8::1"}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
