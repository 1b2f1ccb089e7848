# The settings of mme.service. An upgrade keeps your changes. /usr/share/doc/mme/settings.md lists every setting.
# After a change:
#
#   sudo mme serve --check --spring.config.location=/etc/mme/mme.yaml
#   sudo systemctl reload mme     for mscs, dns, access-nodes, trusted-networks, tokens and a renewed certificate
#   sudo systemctl restart mme    for all else
#
# As shipped, nothing leaves this machine. The MSC is the one that `mme peer msc` simulates.

mme:
  # The restart counter and, with durable, the sessions, open handovers and unread events.
  state-dir: /var/lib/mme
  durable: true
  # When a write fails or stalls, calls go on from memory (continue), or wait for the store (hold).
  #store:
  #  on-failure: continue
  #  stall-timeout: 1s
  # The counter to start with if the state folder is lost. Give one above that which the peers last saw.
  #restart-counter: 2
  # What runs the statecharts: spring, compiled, or auto, which starts on spring and changes under load.
  #runtime: auto

  # Sv, towards the MSC servers. Quote an IPv6 endpoint: "[2001:db8::1]:2123".
  sv:
    bind: 127.0.0.1:2123
    mscs:
      - address: 127.0.0.2:2123
        #name: msc-north
        # The location areas that it serves; all if left out. Lower priorities are tried first.
        #areas: ["001-01:0x1000-0x1fff"]
        #priority: 0
        #weight: 1
        # Its E.164 number, which srvcc-prepared gives for a call from 5G.
        #number: "15550100001"
    # Finds MSCs in DNS (TS 29.303). Those above are then the fallback.
    #dns:
    #  servers: ["127.0.0.1:53"]
    #  # The address that queries leave from; the kernel's choice if left out.
    #  bind: 127.0.0.1
    # The wait for a reply, and all transmissions of a request.
    #t3: 1s
    #max-sends: 3
    # How long the Complete Acknowledge of a call from 5G waits for the host's acknowledge-srvcc.
    #acknowledge-timeout: 2s
    # An MSC is passed over for open-for once this percentage of its latest Requests has failed, or was slow.
    #breaker:
    #  failure-rate: 50
    #  window: 10
    #  minimum-calls: 5
    #  open-for: 30s
    #  slow-call: 60s

  # S101, towards the HRPD access nodes. It shares the socket of Sv unless it has its own bind. "" turns it off.
  #s101:
  #  bind: 127.0.0.1:2123
  #  access-nodes:
  #    - address: 127.0.0.3:2123
  #  # Ends the sessions at an access node whose path has been down so long. They stay if it is left out.
  #  path-down-limit: 10m

  # Other addresses that peers send from, such as those of an MSC with several interfaces.
  #trusted-networks: ["127.0.0.0/8"]

  # Without a token, every user of this machine can move calls and read keys. Make one: openssl rand -hex 32
  # The roles are monitor, operator and host. The group mme must be able to read the files.
  #api:
  #  tokens:
  #    - {name: prometheus, role: monitor, token-file: /etc/mme/prometheus.token}
  #    - {name: noc, role: operator, token-file: /etc/mme/noc.token}
  #    - {name: mme-1, role: host, token-file: /etc/mme/mme-1.token}

# The HTTP API, the console and the metrics. An address other than loopback needs a token, and should have TLS.
server:
  address: 127.0.0.1
  port: 8080
  #ssl:
  #  certificate: /etc/mme/tls.crt
  #  certificate-private-key: /etc/mme/tls.key

# The log goes to the journal. This makes each line a JSON object.
#logging:
#  structured:
#    format:
#      console: ecs
