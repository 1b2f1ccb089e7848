title: Two calls that are open at once have different TEIDs
purpose: Each UE has its own pair of TEIDs, by which the later messages find its call.
clause: TS 29.280 5.2.1; TS 29.274 4.1
check: true
needs: [two-imsis, 10-request]
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    assume: {cause: request-accepted}
  - mme -> msc: ps-to-cs-request
    ue: $secondUe
  - msc -> mme: ps-to-cs-response
    ue: $secondUe
    assume: {cause: request-accepted}
    differs: [teidC, address]
    unless: ps-to-cs-complete-notification
