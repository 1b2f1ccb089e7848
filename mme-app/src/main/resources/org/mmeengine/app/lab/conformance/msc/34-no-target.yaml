title: A Request without a target is rejected
purpose: One of two IEs must be there, so the MSC may name either.
clause: TS 29.274 7.7.6; TS 29.280 5.2.2
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {targetRnc: null, targetCell: null}
  - msc -> mme: ps-to-cs-response
    with: {cause: conditional-ie-missing}
