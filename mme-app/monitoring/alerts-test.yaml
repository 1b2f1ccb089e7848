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
