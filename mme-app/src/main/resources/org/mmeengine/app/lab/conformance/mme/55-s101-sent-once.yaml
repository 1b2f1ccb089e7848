title: An unanswered Direct Transfer is not sent again
purpose: A retransmission would harm the HRPD session.
clause: TS 29.276 7.4
check: true
needs: [52-s101-uplink]
accessNodes: [an]
ignore: [events]
steps:
  - host -> mme: hrpd-uplink
    optional: true
  - mme -> an: direct-transfer-request
    optional: true
  - silence: 3s
    of: repeats
remains: any
