title: A Cancel after the Response is well formed
purpose: It has the IMSI and a cause, and the MSC's TEID or 0.
clause: TS 29.280 5.2.1, 5.2.6
check: true
needs: [10-request]
mscs: [msc]
ignore: [events]
steps:
  - host -> mme: start-srvcc
    optional: true
  - mme -> msc: ps-to-cs-request
    optional: true
  - msc -> mme: ps-to-cs-response
  - wait: 100ms
  - host -> mme: cancel-srvcc
    optional: true
  - mme -> msc: ps-to-cs-cancel-notification
    with: {imsi: 001010123456789}
  - msc -> mme: ps-to-cs-cancel-acknowledge
remains: any
