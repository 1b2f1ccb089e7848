title: A later GTP version gets Version Not Supported
purpose: The node says which version it speaks, and discards the message.
clause: TS 29.274 7.7.2
check: true
mscs: [msc]
ignore: [events]
steps:
  - msc -> mme: echo-request
    alter: {firstOctet: 0x60}
  - mme -> msc: version-not-supported
remains: any
