title: A Redirection is answered for its UE
purpose: An accepted Notification has the cause Notification accepted, not Request accepted.
clause: TS 29.276 7.3.5, 7.5.3
check: true
needs: [10-transfer]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
    assume: {cause: request-accepted}
  - mme -> an: notification-request
  - an -> mme: notification-response
    never: [{cause: request-accepted}]
    assume: {cause: notification-accepted}
