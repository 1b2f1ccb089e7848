# yaml-language-server: $schema=../scenario.schema.json
title: The target's area chooses the MSC
purpose: Each MSC serves a range of location areas. A target in none of them fails as an unknown target.
clause: TS 23.216 5.3.3.2.3
mscs:
  north: {areas: ["001-01:1-99"]}
  south: {areas: ["001-01:100-199"]}
steps:
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 100}}
  - mme -> south: ps-to-cs-request
  - south -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 5}
  - mme -> host: srvcc-failed
    with: {reason: rejected}
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 99}}
  - mme -> north: ps-to-cs-request
  - north -> mme: ps-to-cs-response
    with: {cause: 94, srvccCause: 7}
  - mme -> host: srvcc-failed
    with: {reason: rejected}
  - host -> mme: start-srvcc
    with: {target: {plmn: 001-01, lac: 200}}
  - mme -> host: srvcc-failed
    with: {reason: no-msc, s1apCause: 11}
