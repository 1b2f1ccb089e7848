# yaml-language-server: $schema=../scenario.schema.json
title: Other versions and unknown messages
purpose: GTP version 3 gets Version Not Supported. Version 1 and an unknown type get nothing.
clause: TS 29.274 7.7.2, 7.7.4
mscs: [msc]
steps:
  - msc -> mme: raw
    hex: 60010009 00000100 0300010001
  - mme -> msc: version-not-supported
  - msc -> mme: raw
    hex: 32010004 00000000 00010000
  - msc -> mme: raw
    hex: 48630008 00000000 00000200
  - silence: 100ms
