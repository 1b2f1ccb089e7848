title: A faulty Echo Request is answered
purpose: An Echo Response has no Cause, so the node passes over the missing IE and answers.
clause: TS 29.274 7.1.2, 7.7.6
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: echo-request
    with: {recovery: null}
  - msc -> mme: echo-response
