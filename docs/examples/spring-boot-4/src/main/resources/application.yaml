mme:
  sv:
    bind: 127.0.0.1:0
  state-dir: target/mme-state
