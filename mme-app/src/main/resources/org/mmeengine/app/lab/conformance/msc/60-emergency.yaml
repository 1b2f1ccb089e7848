title: An emergency call is accepted without an STN-SR
purpose: The Request of an emergency call has the emergency flag and the MEI. The MSC uses its own E-STN-SR, so none is missing.
clause: TS 29.280 5.2.2; TS 23.216 4.2.4
check: true
needs: [emergency, release-11, 10-request]
control: 10-request
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
    with: {flags: {emergency: true}, mei: $mei, stnSr: null}
  - msc -> mme: ps-to-cs-response
    never: [{cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
