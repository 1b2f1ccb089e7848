package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Milestone;
import org.mmeengine.app.Programs;
import org.mmeengine.model.Endpoint;

/** The alert rules and the dashboard, held to promtool, to a real Prometheus and to the manual. */
@Timeout(120)
@Tag("deep")
class MonitoringTest {
    private static final Path ALERTS = Path.of("monitoring/alerts.yaml");

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Test
    void eachAlertPassesItsTestsAndLinksToWhatToDo() throws Exception {
        String rules = Files.readString(ALERTS);
        assertThat(matches("alert: (\\w+)", rules)).isNotEmpty().allSatisfy(alert -> {
            assertThat(rules).contains("operations.md#" + alert.toLowerCase(Locale.ROOT) + "\n");
            assertThat(Path.of("../docs/operations.md")).content().contains("\n### " + alert + "\n");
            assertThat(Path.of("monitoring/alerts-test.yaml")).content().contains("alertname: " + alert + "\n");
        });
        assertThat(Programs.output("promtool", "test", "rules", "monitoring/alerts-test.yaml"))
                .contains("SUCCESS");
    }

    @Test
    void everyQueryOfTheDashboardFindsDataAndEveryMetricHasHelp(@TempDir Path folder) throws Exception {
        Path program = Programs.find("prometheus");
        try (LocalService service =
                LocalService.start("--mme.durable=true", "--mme.standby=true", "--mme.state-dir=" + folder)) {
            service.context().getBean(MmeEngine.class).activated().join();
            Api api = service.api();
            int port = freePort();
            Process process = startPrometheus(program, folder, port, service.port());
            try {
                assertThat(api.get("/actuator/prometheus").text())
                        .as("before any call")
                        .contains("mme_overloads_total{limit=\"rate\"} 0.0")
                        .containsPattern("mme_procedure_attempts_total.*" + service.msc() + ".*ps-to-cs.* 0.0")
                        .containsPattern("mme_procedure_failures_total.*" + service.msc() + ".*ps-to-cs.* 0.0");
                api.get("/api/v1/events?consumer=host");
                api.srvcc(Api.newUe());
                causeTrouble(service);

                String metrics = api.get("/actuator/prometheus").text();
                assertThat(matches("(?m)^# HELP (\\S+) *$", metrics))
                        .as("without help")
                        .isEmpty();
                assertThat(matches("# HELP (\\S+)", metrics))
                        .isEqualTo(matches("# TYPE (\\S+)", metrics))
                        .containsAll(matches("(?<!:)\\b(mme_\\w+)(?![\\w(])", Files.readString(ALERTS)));

                Api prometheus = new Api("http://127.0.0.1:" + port);
                awaitScrapes(prometheus, process);
                JsonNode dashboard =
                        Api.JSON.readTree(Path.of("monitoring/dashboard.json").toFile());
                List<String> queries = new ArrayList<>(dashboard.findValuesAsText("expr"));
                matches("label_values\\((\\w+, \\w+)\\)", dashboard.toString()).stream()
                        .map(variable -> variable.replaceFirst("(\\w+), (\\w+)", "$1{$2!=\"\"}"))
                        .forEach(queries::add);
                assertThat(queries)
                        .hasSizeGreaterThan(20)
                        .allSatisfy(query ->
                                assertThat(ask(prometheus, query)).as(query).isNotEmpty());
                assertThat(prometheus.get("/api/v1/rules").json().findValuesAsText("health"))
                        .hasSameSizeAs(matches("- (alert|record):", Files.readString(ALERTS)))
                        .doesNotContain("err");
            } finally {
                process.destroyForcibly().waitFor();
            }
        }
    }

    /** Most counters appear when they first count, and a simulated MSC on loopback gives no cause for these. */
    static void causeTrouble(LocalService service) {
        EngineObserver counters = service.context().getBean("mmeCounters", EngineObserver.class);
        Endpoint msc = Endpoint.parse(service.msc());
        for (String name : List.of("failed", "fallback", "cancelled", "completed-late")) {
            counters.milestone(new Milestone("ps-to-cs", "cs-only", msc, name, "timeout", Duration.ZERO));
        }
        counters.milestone(new Milestone("ps-to-cs", "cs-only", msc, "completed", "post-failure 9", Duration.ZERO));
        counters.retransmitted(msc);
        counters.dropped("stranger");
        counters.rejected(64);
        counters.overloaded("rate");
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** With the settings that the manual gives. */
    private static Process startPrometheus(Path program, Path folder, int port, int target) throws IOException {
        String settings = matches("(?s)```yaml\n(rule_files.*?)```", Files.readString(Path.of("../docs/operations.md")))
                .get(0)
                .replace("/usr/share/mme/", Path.of("").toAbsolutePath() + "/")
                .replace(":8080", ":" + target);
        Path file = Files.writeString(
                folder.resolve("prometheus.yml"),
                "global: {scrape_interval: 500ms, evaluation_interval: 500ms}\n" + settings);
        return new ProcessBuilder(
                        program.toString(),
                        "--config.file=" + file,
                        "--storage.tsdb.path=" + folder.resolve("tsdb"),
                        "--web.listen-address=127.0.0.1:" + port,
                        "--scrape.discovery-reload-interval=100ms")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("prometheus.log").toFile())
                .start();
    }

    /** A rate needs two samples. Prometheus has no way to wait for them but to ask again. */
    private static void awaitScrapes(Api prometheus, Process process) throws Exception {
        while (true) {
            assertThat(process.waitFor(200, TimeUnit.MILLISECONDS))
                    .as("Prometheus has ended")
                    .isFalse();
            try {
                if (prometheus.get("/-/ready").status() == 200
                        && !ask(prometheus, "rate(mme_gtp_rejections_total[1m])")
                                .isEmpty()) {
                    return;
                }
            } catch (IOException notYetListening) {
                // Ask again.
            }
        }
    }

    /** Fills in the variables as Grafana does for "All". */
    private static JsonNode ask(Api prometheus, String query) throws Exception {
        String filled = query.replace("$__rate_interval", "1m").replaceAll("\\$(instance|procedure)", ".+");
        JsonNode answer = prometheus
                .get("/api/v1/query?query=" + URLEncoder.encode(filled, UTF_8))
                .json();
        assertThat(answer.get("status").asText()).as(answer.toString()).isEqualTo("success");
        return answer.at("/data/result");
    }
}
