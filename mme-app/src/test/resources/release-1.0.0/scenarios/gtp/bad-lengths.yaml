# yaml-language-server: $schema=../scenario.schema.json
title: Lengths that do not add up
purpose: A wrong length is rejected. A datagram shorter than a header is dropped.
clause: TS 29.274 7.7.3, 7.7.7
mscs: [msc]
steps:
  # The header says 0x15 octets follow, and 0x14 do.
  - msc -> mme: raw
    hex: 481b0015 11223344 70000100 0100080000010121436587f9
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: {value: 67, offendingIe: null}}
  # The IMSI says 9 octets, and has 8.
  - msc -> mme: raw
    hex: 481b0014 11223344 70000200 0100090000010121436587f9
  - mme -> msc: ps-to-cs-complete-acknowledge
    with: {cause: {value: 67, offendingIe: 1}}
  - msc -> mme: raw
    hex: 481b0004 11223344
  - silence: 100ms
