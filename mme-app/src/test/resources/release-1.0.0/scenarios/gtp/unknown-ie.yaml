# yaml-language-server: $schema=../scenario.schema.json
title: A Response with an unknown IE
purpose: The IE is skipped, and the rest is read.
clause: TS 29.274 7.7.9
mscs: [msc]
steps:
  - host -> mme: start-srvcc
  - mme -> msc: ps-to-cs-request
  # Cause 16, IE type 250, TEID-C, and a container of two octets.
  - msc -> mme: raw
    hex: 481a0023 00000000 00000000 020002001000 fa000200abcd 3b0004000a0b0c0d 35000300020a0b
    teid: tracked
    sequence: tracked
  - mme -> host: srvcc-prepared
    with: {container: 0a0b}
  - msc -> mme: ps-to-cs-complete-notification
  - mme -> msc: ps-to-cs-complete-acknowledge
    teid: 0x0a0b0c0d
  - mme -> host: srvcc-completed
