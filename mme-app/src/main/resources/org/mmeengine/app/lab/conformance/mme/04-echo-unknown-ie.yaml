title: An unknown IE in an Echo Request is passed over
purpose: A later release may add IEs to any message.
clause: TS 29.274 7.7.1, 7.7.9
check: true
needs: [01-echo]
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: echo-request
    alter: {prepend: e6000300 010203}  # IE type 230 is spare
  - mme -> msc: echo-response
remains: any
