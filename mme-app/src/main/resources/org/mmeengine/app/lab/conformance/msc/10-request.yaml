title: A Request is answered on the MME's TEID
purpose: The Response has the Request's sequence number and TEID-C. If it accepts, it has the MSC's TEID-C and a container.
clause: TS 29.280 5.2.2, 5.2.3
check: true
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    assume: {cause: request-accepted}
    never: [{teidC: 0}]
