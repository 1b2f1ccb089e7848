# yaml-language-server: $schema=../scenario.schema.json
title: Cancel of an emergency call with no UICC
purpose: With no IMSI, the Cancel names the UE by its MEI.
clause: TS 29.280 5.2.6
ue: imei-490154203237518
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  - host -> mme: cancel-srvcc
  - mme -> msc: ps-to-cs-cancel-notification
    with: {imsi: null, mei: 490154203237518}
  - msc -> mme: ps-to-cs-cancel-acknowledge
  - mme -> host: srvcc-cancelled
