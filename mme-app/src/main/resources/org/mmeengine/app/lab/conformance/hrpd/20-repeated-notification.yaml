title: A repeated Notification gets the same Response
purpose: A Notification Request may be retransmitted.
clause: TS 29.276 7.4; TS 29.274 7.6
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
  - mme -> an: notification-request
  - an -> mme: notification-response
  - mme -> an: notification-request
    again: true
  - an -> mme: notification-response
    again: true
