# Prometheus alert rules for the service, which the job "mme" scrapes. Each runbook says what to do.
# Test them with: promtool test rules alerts-test.yaml
groups:
  - name: mme
    rules:
      - alert: MmeDown
        expr: up{job="mme"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmedown

      - alert: MmePathDown
        # An operator who drains an MSC may switch it off.
        expr: mme_peer_up == 0 unless mme_peer_drained == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.role }} {{ $labels.peer }} does not answer {{ $labels.instance }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmepathdown

      - alert: MmeBreakerOpen
        expr: mme_peer_breaker_open == 1 and mme_peer_up == 1 unless mme_peer_drained == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The MSC {{ $labels.peer }} answers Echo, but fails the handovers of {{ $labels.instance }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmebreakeropen

      - alert: MmeHandoversFailing
        # A cancel is the radio network's choice, and no failure. Only failed transfers count as hrpd-transfer.
        expr: |
          sum by (job, instance, procedure) (increase(mme_procedure_failures_total{procedure!="hrpd-transfer"}[5m]))
            / (sum by (job, instance, procedure) (increase(mme_procedure_attempts_total[5m])) >= 20)
            > 0.1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value | humanizePercentage }} of {{ $labels.procedure }} fails on {{ $labels.instance }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmehandoversfailing

      - alert: MmeRefusingWork
        # A counter appears when it first counts, and increase() does not see that first step. The second line does.
        expr: |
          increase(mme_overloads_total[5m]) > 0
            or (mme_overloads_total unless last_over_time(mme_overloads_total[1d] offset 5m))
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} refuses work at the limit {{ $labels.limit }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmerefusingwork

      - alert: MmeReaderLagging
        expr: mme_consumer_lag_events > 1000
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The reader {{ $labels.consumer }} of {{ $labels.instance }} is {{ $value }} events behind"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmereaderlagging

      - alert: MmeStoreFailing
        expr: mme_store_state{state!="working"} == 1
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: >-
            The store of {{ $labels.instance }} is {{ $labels.state }}:
            {{ if eq $labels.state "held" }}it takes no handovers{{ else }}calls go on, but a crash would lose them{{ end }}
          runbook_url: file:///usr/share/doc/mme/operations.md#mmestorefailing

      - alert: MmeNoStandby
        # Only the services of a pair have these metrics.
        expr: mme_active == 1 and mme_standby_up == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} serves, and has no standby"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmenostandby

      - alert: MmeNoneActive
        expr: max by (job, pair) (mme_active) == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "Neither service of the pair {{ $labels.pair }} has the address"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmenoneactive
