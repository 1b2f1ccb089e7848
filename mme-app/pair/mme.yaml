# /etc/mme/mme.yaml on both machines of a pair. /usr/share/doc/mme/standby.md explains it.

mme:
  standby: true
  state-dir: /var/lib/mme
  store:
    url: jdbc:postgresql://192.0.2.20:5432/mme
    user: mme
    password: "THE-PASSWORD"
    # Longer than keepalived takes to move the address. When the database fails, calls wait so long, once.
    stall-timeout: 4s
  sv:
    # The address that keepalived moves.
    bind: 192.0.2.10:2123
    mscs:
      - address: 192.0.2.30:2123
  api:
    # Make one: openssl rand -hex 32
    token: "THE-TOKEN"

# The host uses the address that moves. Prometheus uses the machine's own.
server:
  address: 0.0.0.0
  port: 8080
