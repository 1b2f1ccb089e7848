title: A Complete Notification with a failure in IMS is acknowledged
purpose: The UE has moved all the same.
clause: TS 29.280 5.2.4, 5.2.5
check: true
needs: [release-11, 14-complete]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
  - msc -> mme: ps-to-cs-response
  - wait: 100ms
  - msc -> mme: ps-to-cs-complete-notification
    with: {srvccCause: temporary-session-leg-establishment-error}
  - mme -> msc: ps-to-cs-complete-acknowledge
    never: [{cause: invalid-message-format}, {cause: invalid-length}, {cause: mandatory-ie-incorrect},
            {cause: mandatory-ie-missing}, {cause: conditional-ie-missing}]
remains: any
