package org.mmeengine.app.service;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineObserver;

/** Makes the tables of docs/metrics.md from what a running service shows to Prometheus. */
@Timeout(120)
@Tag("deep")
class MetricsPageTest {
    @Test
    void thePageHasEveryMeterWithItsTagsAndItsDescription(@TempDir Path state) throws Exception {
        try (LocalService service =
                LocalService.start("--mme.durable=true", "--mme.standby=true", "--mme.state-dir=" + state)) {
            service.context().getBean(MmeEngine.class).activated().join();
            Api api = service.api();
            api.get("/api/v1/events?consumer=host");
            api.srvcc(Api.newUe());
            MonitoringTest.causeTrouble(service);
            service.context()
                    .getBean("mmeTrafficCounters", EngineObserver.class)
                    .dnsSelected("found");
            String scrape = api.get("/actuator/prometheus").text();

            assertThat(service.context().getBean(MeterRegistry.class).getMeters())
                    .allSatisfy(meter -> assertThat(meter.getId().getDescription())
                            .as("the description of %s", meter.getId())
                            .isNotBlank())
                    .extracting(meter -> meter.getId().getName())
                    .as("this test must make each meter appear, or the page would miss it")
                    .containsAll(metersInTheSource());
            assertThat(scrape)
                    .contains("resilience4j_circuitbreaker_calls_seconds_count{kind=\"successful\",name=\"msc-"
                            + service.msc() + "\"} 1\n");
            GeneratedTables.assertCurrent(
                    Path.of("../docs/metrics.md"), List.of("Metric", "Type", "Tags", "Description"), rows(scrape));
        }
    }

    private static Stream<MatchResult> find(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results();
    }

    private static SortedMap<String, List<String>> rows(String scrape) {
        SortedMap<String, List<String>> rows = new TreeMap<>();
        find("# HELP ((?:mme|resilience4j)_\\w+) (.*)\n# TYPE \\1 (\\w+)\n((?:\\1.*\n)++)", scrape)
                .filter(metric -> !metric.group(1).endsWith("_seconds_max")) // A part of each timer.
                .forEach(metric ->
                        rows.put(metric.group(1), List.of(metric.group(3), tags(metric.group(4)), metric.group(2))));
        return rows;
    }

    private static String tags(String series) {
        return find("(\\w+)=\"", series)
                .map(tag -> "`" + tag.group(1) + "`")
                .filter(tag -> !tag.equals("`le`")) // A histogram's bucket.
                .distinct()
                .sorted()
                .collect(joining(", "));
    }

    /** The names in the classes that build meters. */
    private static List<String> metersInTheSource() throws IOException {
        List<String> names = new ArrayList<>();
        for (String module : List.of("../mme-engine", ".")) {
            try (Stream<Path> files = Files.walk(Path.of(module, "src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String source = Files.readString(file);
                    if (find("import io\\.micrometer\\.core\\..*(Counter|Gauge|Timer|Summary);", source)
                            .findAny()
                            .isPresent()) {
                        find("\"(mme\\.[a-z.]+)\"", source).forEach(name -> names.add(name.group(1)));
                    }
                }
            }
        }
        assertThat(names).contains("mme.procedure.attempts", "mme.consumer.lag");
        return names;
    }
}
