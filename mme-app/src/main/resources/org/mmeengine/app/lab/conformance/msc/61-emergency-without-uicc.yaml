title: An emergency call without a UICC lacks no IE
purpose: Its Request has the MEI, and no IMSI, C-MSISDN or STN-SR. Regulation may bar such calls, so another rejection skips the check.
clause: TS 29.280 5.2.2
check: true
needs: [emergency, release-11, 10-request]
ue: imei-490154203237518
mmes:
  mme: {scripted: true, answers: [ps-to-cs-complete-notification]}
mscs:
  msc: {automatic: true}
ignore: [ps-to-cs-complete-notification]
steps:
  - mme -> msc: ps-to-cs-request
  - msc -> mme: ps-to-cs-response
    never: [{cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
