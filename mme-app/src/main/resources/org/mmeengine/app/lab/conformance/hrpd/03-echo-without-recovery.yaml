title: A faulty Echo Request is answered
purpose: An Echo Response has no Cause, so the node passes over the missing IE and answers.
clause: TS 29.274 7.1.2, 7.7.6
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: echo-request
    with: {recovery: null}
  - an -> mme: echo-response
