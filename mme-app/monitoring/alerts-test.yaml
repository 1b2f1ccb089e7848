rule_files: [alerts.yaml]
evaluation_interval: 30s
tests:
  - name: A restart wakes nobody, and an outage does
    interval: 30s
    input_series:
      - series: 'up{job="mme", instance="a"}'
        values: 1 0 1 1 0x5
      - series: 'up{job="other", instance="b"}'
        values: 0x9
    alert_rule_test:
      - {eval_time: 1m, alertname: MmeDown, exp_alerts: []}
      - eval_time: 4m
        alertname: MmeDown
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, job: mme}
            exp_annotations:
              summary: a does not answer
              runbook_url: file:///usr/share/doc/mme/operations.md#mmedown

  - name: A dead path alerts unless its MSC is drained
    interval: 30s
    input_series:
      - series: 'mme_peer_up{instance="a", role="msc", peer="dead"}'
        values: 1 0x10
      - series: 'mme_peer_breaker_open{instance="a", role="msc", peer="dead"}'
        values: 0 1x10
      - series: 'mme_peer_up{instance="a", role="msc", peer="drained"}'
        values: 0x11
      - series: 'mme_peer_drained{instance="a", role="msc", peer="drained"}'
        values: 1x11
      - series: 'mme_peer_up{instance="a", role="msc", peer="sick"}'
        values: 1x11
      - series: 'mme_peer_breaker_open{instance="a", role="msc", peer="sick"}'
        values: 1x11
    alert_rule_test:
      - {eval_time: 2m, alertname: MmePathDown, exp_alerts: []}
      - eval_time: 3m
        alertname: MmePathDown
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, role: msc, peer: dead}
            exp_annotations:
              summary: The msc dead does not answer a
              runbook_url: file:///usr/share/doc/mme/operations.md#mmepathdown
      - eval_time: 3m
        alertname: MmeBreakerOpen
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, role: msc, peer: sick}
            exp_annotations:
              summary: The MSC sick answers Echo, but fails the handovers of a
              runbook_url: file:///usr/share/doc/mme/operations.md#mmebreakeropen

  - name: A fifth failing alerts, but not a twentieth, a handful or lost transfers
    interval: 30s
    input_series:
      - series: 'mme_procedure_attempts_total{instance="a", procedure="ps-to-cs"}'
        values: 0+100x40
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", reason="rejected"}'
        values: 0+5x40
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", reason="timeout"}'
        values: _x20 15+15x20
      - series: 'mme_procedure_attempts_total{instance="a", procedure="cs-to-ps"}'
        values: 0+1x40
      - series: 'mme_procedure_failures_total{instance="a", procedure="cs-to-ps"}'
        values: 0+1x40
      - series: 'mme_procedure_attempts_total{instance="a", procedure="hrpd-transfer"}'
        values: 0+10x40
      - series: 'mme_procedure_failures_total{instance="a", procedure="hrpd-transfer"}'
        values: 0+10x40
    alert_rule_test:
      - {eval_time: 9m, alertname: MmeHandoversFailing, exp_alerts: []}
      - eval_time: 18m
        alertname: MmeHandoversFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, procedure: ps-to-cs}
            exp_annotations:
              summary: 20% of ps-to-cs fails on a
              runbook_url: file:///usr/share/doc/mme/operations.md#mmehandoversfailing

  - name: The first burst of refusals alerts, and so does a later one
    interval: 30s
    input_series:
      - series: 'mme_overloads_total{instance="a", limit="rate"}'
        values: _x4 7x25 9x20
    alert_rule_test:
      - {eval_time: 1m, alertname: MmeRefusingWork, exp_alerts: []}
      - eval_time: 3m
        alertname: MmeRefusingWork
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, limit: rate}
            exp_annotations:
              summary: a refuses work at the limit rate
              runbook_url: file:///usr/share/doc/mme/operations.md#mmerefusingwork
      - {eval_time: 10m, alertname: MmeRefusingWork, exp_alerts: []}
      - eval_time: 16m
        alertname: MmeRefusingWork
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, limit: rate}
            exp_annotations:
              summary: a refuses work at the limit rate
              runbook_url: file:///usr/share/doc/mme/operations.md#mmerefusingwork
      - {eval_time: 22m, alertname: MmeRefusingWork, exp_alerts: []}

  - name: A reader that catches up wakes nobody
    interval: 30s
    input_series:
      - series: 'mme_consumer_lag_events{instance="a", consumer="host"}'
        values: 0 5000 0 0 2000x5
    alert_rule_test:
      - {eval_time: 1m, alertname: MmeReaderLagging, exp_alerts: []}
      - eval_time: 4m
        alertname: MmeReaderLagging
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, consumer: host}
            exp_annotations:
              summary: The reader host of a is 2000 events behind
              runbook_url: file:///usr/share/doc/mme/operations.md#mmereaderlagging

  - name: A failing store alerts until it works again
    interval: 30s
    input_series:
      - series: 'mme_store_state{instance="a",state="working"}'
        values: 1 1 0 0 0 1
      - series: 'mme_store_state{instance="a",state="behind"}'
        values: 0 0 1 1 1 0
      - series: 'mme_store_state{instance="b",state="held"}'
        values: 0 0 1 1 1 0
    alert_rule_test:
      - {eval_time: 30s, alertname: MmeStoreFailing, exp_alerts: []}
      - eval_time: 2m
        alertname: MmeStoreFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, state: behind}
            exp_annotations:
              summary: "The store of a is behind: calls go on, but a crash would lose them"
              runbook_url: file:///usr/share/doc/mme/operations.md#mmestorefailing
          - exp_labels: {severity: critical, instance: b, state: held}
            exp_annotations:
              summary: "The store of b is held: it takes no handovers"
              runbook_url: file:///usr/share/doc/mme/operations.md#mmestorefailing
      - {eval_time: 3m, alertname: MmeStoreFailing, exp_alerts: []}

  - name: A pair alerts when it has no standby, or only standbys
    interval: 1m
    input_series:
      - {series: 'mme_active{instance="a",pair="north"}', values: 1 1 1 1 1 0 0}
      - {series: 'mme_standby_up{instance="a",pair="north"}', values: 1 0 0 0 1 0 0}
      - {series: 'mme_active{instance="b",pair="north"}', values: 0x6}
      - {series: 'mme_standby_up{instance="b",pair="north"}', values: 0x6}
    alert_rule_test:
      - {eval_time: 2m, alertname: MmeNoStandby, exp_alerts: []}
      - eval_time: 3m
        alertname: MmeNoStandby
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, pair: north}
            exp_annotations:
              summary: a serves, and has no standby
              runbook_url: file:///usr/share/doc/mme/operations.md#mmenostandby
      - {eval_time: 4m, alertname: MmeNoneActive, exp_alerts: []}
      - eval_time: 6m
        alertname: MmeNoneActive
        exp_alerts:
          - exp_labels: {severity: critical, pair: north}
            exp_annotations:
              summary: Neither service of the pair north has the address
              runbook_url: file:///usr/share/doc/mme/operations.md#mmenoneactive

  - name: A burst within one scrape alerts, although its cause is new
    interval: 30s
    input_series:
      - series: 'mme_procedure_attempts_total{instance="a", procedure="ps-to-cs", peer="north"}'
        values: 0x12 400x20
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", peer="north", reason="timeout"}'
        values: 0x33
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", peer="north", reason="rejected", cause="94/7"}'
        values: _x13 300x20
    alert_rule_test:
      - {eval_time: 6m, alertname: MmeHandoversFailing, exp_alerts: []}
      - eval_time: 9m
        alertname: MmeHandoversFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, procedure: ps-to-cs}
            exp_annotations:
              summary: 75% of ps-to-cs fails on a
              runbook_url: file:///usr/share/doc/mme/operations.md#mmehandoversfailing
      - {eval_time: 13m, alertname: MmeHandoversFailing, exp_alerts: []}

  - name: One MSC of three at 76% alerts, but not one that fails a few of others' fallbacks
    interval: 30s
    input_series:
      - series: 'mme_procedure_attempts_total{instance="a", procedure="ps-to-cs", peer="north"}'
        values: 0+100x20
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", peer="north"}'
        values: 0+24x20
      - series: 'mme_procedure_attempts_total{instance="a", procedure="ps-to-cs", peer="east"}'
        values: 0+200x20
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", peer="east"}'
        values: 0x20
      - series: 'mme_procedure_attempts_total{instance="a", procedure="ps-to-cs", peer="spare"}'
        values: 0+5x20
      - series: 'mme_procedure_completed_total{instance="a", procedure="ps-to-cs", peer="spare", cause="none"}'
        values: 0+50x20
      - series: 'mme_procedure_failures_total{instance="a", procedure="ps-to-cs", peer="spare"}'
        values: 0+2x20
    alert_rule_test:
      - {eval_time: 9m, alertname: MmeHandoversFailing, exp_alerts: []}
      - eval_time: 9m
        alertname: MmeMscFailing
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, procedure: ps-to-cs, peer: north}
            exp_annotations:
              summary: The MSC north fails 24% of the handovers of a
              runbook_url: file:///usr/share/doc/mme/operations.md#mmemscfailing

  - name: Calls that all drop in IMS alert, and a few do not
    interval: 30s
    input_series:
      - series: 'mme_procedure_completed_total{instance="a", procedure="ps-to-cs", peer="north", cause="9"}'
        values: _x12 10+10x8
      - series: 'mme_procedure_completed_total{instance="a", procedure="ps-to-cs", peer="north", cause="none"}'
        values: 0x20
      - series: 'mme_procedure_completed_total{instance="a", procedure="ps-to-cs", peer="east", cause="9"}'
        values: 0+1x20
      - series: 'mme_procedure_completed_total{instance="a", procedure="ps-to-cs", peer="east", cause="none"}'
        values: 0+99x20
    alert_rule_test:
      - eval_time: 9m
        alertname: MmeCallsDroppedInIms
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, procedure: ps-to-cs, peer: north}
            exp_annotations:
              summary: IMS drops 100% of the calls that a hands to north
              runbook_url: file:///usr/share/doc/mme/operations.md#mmecallsdroppedinims

  - name: DNS that fails alerts, but not one lost query or no DNS
    interval: 30s
    input_series:
      - series: 'mme_dns_queries_total{instance="a", result="failed"}'
        values: 0+2x30
      - series: 'mme_dns_queries_total{instance="a", result="answered"}'
        values: 7x30
      - series: 'mme_dns_queries_total{instance="b", result="failed"}'
        values: 0x10 1x20
      - series: 'mme_dns_queries_total{instance="b", result="answered"}'
        values: 0+1x30
      - series: 'mme_dns_queries_total{instance="c", result="failed"}'
        values: 0x30
      - series: 'mme_dns_queries_total{instance="c", result="answered"}'
        values: 0x30
    alert_rule_test:
      - {eval_time: 4m, alertname: MmeDnsFailing, exp_alerts: []}
      - eval_time: 10m
        alertname: MmeDnsFailing
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: 100% of the DNS queries of a fail
              runbook_url: file:///usr/share/doc/mme/operations.md#mmednsfailing

  - name: A certificate alerts for its last 14 days, and a service without TLS never
    interval: 30s
    input_series:
      - series: 'mme_tls_expiry_seconds{instance="a"}'
        values: 1209660-30x10
      - series: 'mme_tls_expiry_seconds{instance="b"}'
        values: NaN NaN NaN NaN NaN
    alert_rule_test:
      - {eval_time: 30s, alertname: MmeCertificateExpiring, exp_alerts: []}
      - eval_time: 2m
        alertname: MmeCertificateExpiring
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations:
              summary: The TLS certificate of a has less than 14 days left
              runbook_url: file:///usr/share/doc/mme/operations.md#mmecertificateexpiring

  - name: Refusals just after a restart alert, and counters at 0 do not
    interval: 30s
    input_series:
      - series: 'mme_overloads_total{instance="a", limit="rate"}'
        values: 7x20 stale _ 0 7x5
      - series: 'mme_overloads_total{instance="a", limit="store"}'
        values: _x22 0x6
    alert_rule_test:
      - {eval_time: 9m, alertname: MmeRefusingWork, exp_alerts: []}
      - eval_time: 13m
        alertname: MmeRefusingWork
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, limit: rate}
            exp_annotations:
              summary: a refuses work at the limit rate
              runbook_url: file:///usr/share/doc/mme/operations.md#mmerefusingwork
