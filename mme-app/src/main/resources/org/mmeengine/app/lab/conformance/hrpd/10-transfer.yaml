title: A Direct Transfer is answered for its UE
purpose: The Response has the Request's sequence number and Session ID, a Cause and no TEID.
clause: TS 29.276 6.2, 7.3.3
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
  - an -> mme: direct-transfer-response
    never: [{cause: request-accepted, sessionId: null}, {cause: notification-accepted}]
    assume: {cause: request-accepted}
