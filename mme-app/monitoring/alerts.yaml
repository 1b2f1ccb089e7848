# Prometheus alert rules for the service, which the job "mme" scrapes. Each runbook says what to do.
# Test them with: promtool test rules alerts-test.yaml
groups:
  - name: mme
    rules:
      # These sum before they take the increase. The series of a new cause first appears with a count, which increase()
      # would not see, but the service starts each sum at 0. A peer's series reset together and never end.
      - record: peer:mme_attempts:increase5m
        expr: increase(sum without (variant) (mme_procedure_attempts_total)[5m:15s])
      - record: peer:mme_failures:increase5m
        # A cancel is the radio network's choice, and no failure. Only failed transfers count as hrpd-transfer.
        expr: increase(sum without (variant, reason, cause) (mme_procedure_failures_total{procedure!="hrpd-transfer"})[5m:15s])
      - record: peer:mme_failures_and_fallbacks:increase5m
        expr: increase(sum without (variant, reason, cause) ({__name__=~"mme_procedure_(failures|fallbacks)_total"})[5m:15s])
      - record: peer:mme_completions:increase5m
        expr: increase(sum without (variant, cause) (mme_procedure_completed_total)[5m:15s])
      - record: peer:mme_tries:increase5m
        # An attempt is counted at its first MSC alone, so one that takes others' fallbacks ends more than it begins.
        expr: |
          (peer:mme_completions:increase5m + peer:mme_failures_and_fallbacks:increase5m > peer:mme_attempts:increase5m)
            or peer:mme_attempts:increase5m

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
        expr: |
          sum by (job, instance, procedure) (peer:mme_failures:increase5m)
            / (sum by (job, instance, procedure) (peer:mme_attempts:increase5m) >= 20)
            > 0.1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value | humanizePercentage }} of {{ $labels.procedure }} fails on {{ $labels.instance }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmehandoversfailing

      - alert: MmeMscFailing
        expr: |
          peer:mme_failures_and_fallbacks:increase5m{procedure="ps-to-cs", peer=~".+", peer!="none"}
            / (peer:mme_tries:increase5m >= 20)
            > 0.1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The MSC {{ $labels.peer }} fails {{ $value | humanizePercentage }} of the handovers of {{ $labels.instance }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmemscfailing

      - alert: MmeCallsDroppedInIms
        expr: |
          increase(sum without (variant, cause) (
            mme_procedure_completed_total{cause!="none"} or 0 * mme_procedure_completed_total{procedure="ps-to-cs"}
          )[5m:15s])
            / (peer:mme_completions:increase5m >= 20)
            > 0.1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "IMS drops {{ $value | humanizePercentage }} of the calls that {{ $labels.instance }} hands to {{ $labels.peer }}"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmecallsdroppedinims

      - alert: MmeDnsFailing
        expr: |
          sum without (result) (increase(mme_dns_queries_total{result="failed"}[5m]))
            / sum without (result) (increase(mme_dns_queries_total[5m]))
            > 0.5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the DNS queries of {{ $labels.instance }} fail"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmednsfailing

      - alert: MmeCertificateExpiring
        expr: mme_tls_expiry_seconds < 14 * 86400
        labels: {severity: warning}
        annotations:
          summary: "The TLS certificate of {{ $labels.instance }} has less than 14 days left"
          runbook_url: file:///usr/share/doc/mme/operations.md#mmecertificateexpiring

      - alert: MmeRefusingWork
        # The second line is for refusals between a start and the first scrape, which increase() does not see.
        expr: |
          increase(mme_overloads_total[5m]) > 0
            or (mme_overloads_total > 0 unless mme_overloads_total offset 5m)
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
