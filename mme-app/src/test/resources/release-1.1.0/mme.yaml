mme:
  durable: true
  shutdown-timeout: 0s
  sv:
    bind: 127.0.0.1:42123
    complete-timeout: 1h
    mscs:
      - address: 127.0.0.2:42123
        name: slow
        areas: ["001-01:0x1000-0x1fff"]
      - address: 127.0.0.4:42123
        areas: ["001-01:100"]
  s101:
    access-nodes:
      - address: 127.0.0.3:42123
        sectors: ["00800580"]
