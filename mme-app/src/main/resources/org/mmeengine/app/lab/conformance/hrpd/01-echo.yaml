title: Echo is answered
purpose: The Echo Response has the sequence number of the Request, a Recovery IE and no TEID.
clause: TS 29.276 7.2.2, 7.2.3
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: echo-request
  - an -> mme: echo-response
