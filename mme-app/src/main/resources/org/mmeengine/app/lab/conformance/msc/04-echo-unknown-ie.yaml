title: An unknown IE in an Echo Request is passed over
purpose: A later release may add IEs to any message.
clause: TS 29.274 7.7.1, 7.7.9
check: true
needs: [01-echo]
mmes:
  mme: {scripted: true}
mscs:
  msc: {automatic: true}
steps:
  - mme -> msc: echo-request
    alter: {prepend: e6000300 010203}  # IE type 230 is spare
  - msc -> mme: echo-response
