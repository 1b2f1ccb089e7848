title: A Direct Transfer for a pre-registered UE is answered
purpose: The Response has the Session ID of the Request.
clause: TS 29.276 7.3.3
check: true
needs: [52-s101-uplink]
accessNodes: [an]
ignore: [events]
steps:
  - host -> mme: hrpd-uplink
    optional: true
  - mme -> an: direct-transfer-request
    optional: true
  - an -> mme: direct-transfer-response
  - an -> mme: direct-transfer-request
  - mme -> an: direct-transfer-response
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
    assume: {cause: request-accepted}
remains: any
