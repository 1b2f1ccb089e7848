# yaml-language-server: $schema=../scenario.schema.json
title: A video call moves to UTRAN
purpose: The Request has the VHO flag, and the video bearer is deleted with the voice bearer.
clause: TS 23.216 6.2.2.4
mscs: [msc]
steps:
  - host -> mme: start-srvcc
    with: {video: true, bearers: [{id: 5, qci: 9}, {id: 7, qci: 1}, {id: 8, qci: 2, video: true}]}
  - mme -> msc: ps-to-cs-request
    with: {flags: {video: true, emergency: false}}
  - msc -> mme: ps-to-cs-response
  - mme -> host: srvcc-prepared
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
  - mme -> host: srvcc-completed
    with: {deleteBearers: [7, 8], voiceBearers: [7, 8]}
