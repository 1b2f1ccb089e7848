title: A Notification for an unknown UE is answered
purpose: Every request gets a reply. No clause fixes the cause.
clause: TS 29.276 7.3.5, 7.4; TS 29.274 7.6
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: notification-request
  - an -> mme: notification-response
