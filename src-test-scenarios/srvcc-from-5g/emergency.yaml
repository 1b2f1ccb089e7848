# yaml-language-server: $schema=../scenario.schema.json
title: An emergency call moves from 5G
purpose: The AMF or the MSC reports the location, so no report is due here.
clause: TS 23.216 6.5.4 step 18
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {from5g: true, emergency: true, mei: "490154203237518"}
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> host: srvcc-completed
  - host -> mme: acknowledge-srvcc
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: request-accepted}
