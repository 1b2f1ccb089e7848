title: An unanswered Direct Transfer is not sent again
purpose: A retransmission would harm the HRPD session.
clause: TS 29.276 7.4
check: true
needs: [13-ho-ready]
mmes:
  mme: {scripted: true, answers: [notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {handoverIndicator: ho-required, pdns: $pdns}
  - an -> mme: direct-transfer-response
    assume: {cause: request-accepted}
  - an -> mme: direct-transfer-request
    optional: true
  - silence: 3s
    of: repeats
