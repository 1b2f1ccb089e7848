title: A Direct Transfer without a Session ID is rejected
purpose: The cause says that a conditional IE is missing, and names the Session ID or the Session ID2. Release 8 has only the first.
clause: TS 29.276 9.1; TS 29.274 7.7.6
check: true
mmes:
  mme: {scripted: true, answers: [direct-transfer-request, notification-request]}
accessNodes:
  an: {automatic: true}
ignore: [direct-transfer-request, notification-request]
steps:
  - mme -> an: direct-transfer-request
    with: {sessionId: null}
  - an -> mme: direct-transfer-response
    with: {cause: {value: conditional-ie-missing, offendingIe: 1}}
    or: [{cause: {value: conditional-ie-missing, offendingIe: 11}}]
    orInRelease8: [{cause: {value: mandatory-ie-missing, offendingIe: 1}}]
