title: A Direct Transfer that is shorter than its header says is rejected
purpose: The cause is Invalid length. TS 29.276 7.3.3 does not list that cause, so Invalid message format will do.
clause: TS 29.276 9.1; TS 29.274 7.7.3
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    alter: {lengthError: 8}
  - an -> mme: direct-transfer-response
    with: {cause: invalid-length}
    or: [{cause: invalid-message-format}]
