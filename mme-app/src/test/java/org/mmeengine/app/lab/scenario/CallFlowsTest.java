package org.mmeengine.app.lab.scenario;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.Listings;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.scenario.run.Simulator;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.MessageType;

/** Draws the call flows of {@code statecharts/README.md}, each from a run of a scenario. */
class CallFlowsTest {
    private static final int COLUMN = 290;
    private static final int CHART_COLUMN = 170;
    private static final int ROW = 28;
    private static final int TOP = 84;
    private static final List<String> TELLING = List.of(
            "handoverIndicator",
            "cause",
            "flags",
            "reason",
            "handoverStatus",
            "handoverRequired",
            "psHandover",
            "afterCommand",
            "cancelOvertaken");

    private final StringBuilder svg = new StringBuilder();

    @ParameterizedTest
    @CsvSource({
        "srvcc, srvcc/utran, false",
        "silent-msc, srvcc-races/no-response, false",
        "cancel-crosses-completion, srvcc-races/complete-crosses-cancel, false",
        "late-completion, srvcc-races/late-complete, false",
        "three-charts, srvcc-with-ps/voice-first, true",
        "from-5g, srvcc-from-5g/completed, false",
        "cs-to-ps, cs-to-ps/completed, false",
        "hrpd-handover, hrpd/handover-without-forwarding, false",
        "redirection, hrpd-redirection/to-a-new-mme, false",
        "hrpd-to-eutran, hrpd-to-eutran/completed, false"
    })
    void theCheckedInPictureIsCurrent(String name, String scenario, boolean withCharts) throws IOException {
        RunResult run =
                Simulator.inMemory(ChartRuntime.COMPILED, 1).run(Bundled.read(Bundled.text(scenario + ".yaml")));
        assertThat(run.passed()).isTrue();

        Listings.assertCurrent(Path.of("../statecharts/flows", name + ".svg"), draw(run, withCharts));
    }

    private String draw(RunResult run, boolean withCharts) {
        List<LadderRow> rows = run.ladder().stream()
                .filter(row -> row instanceof LadderRow.Arrow arrow
                        ? !arrow.name().startsWith("echo")
                        : withCharts
                                && row instanceof LadderRow.Change moved
                                && !moved.change().from().equals(moved.change().to()))
                .toList();
        List<String> nodes = new ArrayList<>(List.of(Scenario.HOST));
        run.scenario().nodes().forEach(node -> nodes.add(node.name()));
        List<String> mmes = run.scenario().nodes().stream()
                .filter(node -> node.part() instanceof Node.Engine)
                .map(Node::name)
                .toList();
        if (mmes.size() == 2) {
            // Each has a host of its own, and the peer stands between them.
            nodes.remove(mmes.get(1));
            nodes.set(0, "Host: " + mmes.get(0));
            nodes.addAll(List.of(mmes.get(1), "Host: " + mmes.get(1)));
        }
        List<String> charts = withCharts ? Chart.BUNDLED.subList(0, 3) : List.of();
        int chartsAt = x(nodes.size() - 1) + 70;
        int width = chartsAt + charts.size() * CHART_COLUMN + 10;
        int height = TOP
                + rows.stream()
                        .mapToInt(row -> row instanceof LadderRow.Arrow ? ROW : ROW * 2 / 3)
                        .sum()
                + 8;
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' font-family='Arial,Helvetica,sans-serif' font-size='12'>",
                width, height);
        add("<rect width='%d' height='%d' fill='#fff'/>", width, height);
        add(
                "<text x='12' y='22' font-size='14' font-weight='700' fill='#1f2933'>%s</text>",
                run.scenario().title());
        for (int i = 0; i < nodes.size(); i++) {
            head(x(i), 120, title(nodes.get(i), run), height);
        }
        for (int i = 0; i < charts.size(); i++) {
            head(chartsAt + i * CHART_COLUMN + CHART_COLUMN / 2, CHART_COLUMN - 12, charts.get(i), height);
        }
        int y = TOP - 20;
        Duration shown = Duration.ZERO;
        for (LadderRow row : rows) {
            y += row instanceof LadderRow.Arrow ? ROW : ROW * 2 / 3;
            if (!row.time().equals(shown)) {
                shown = row.time();
                add("<text x='12' y='%d' fill='#616e7c'>%s</text>", y + 4, Durations.format(shown));
            }
            if (row instanceof LadderRow.Arrow arrow) {

                arrow(x(column(nodes, arrow.from(), arrow.to())), x(column(nodes, arrow.to(), arrow.from())), y, arrow);
            } else if (row instanceof LadderRow.Change moved) {
                int middle = chartsAt + charts.indexOf(moved.change().chart()) * CHART_COLUMN + CHART_COLUMN / 2;
                add(
                        "<rect x='%d' y='%d' width='120' height='17' rx='8' fill='#e8f0fb' stroke='#3e5c8a'/>",
                        middle - 60, y - 9);
                add(
                        "<text x='%d' y='%d' text-anchor='middle' fill='#1f2933'>%s</text>",
                        middle, y + 4, moved.change().to());
            }
        }
        return svg + "</svg>\n";
    }

    private static int column(List<String> nodes, String node, String other) {
        return nodes.indexOf(nodes.contains(node) ? node : "Host: " + other);
    }

    private static int x(int column) {
        return 90 + column * COLUMN;
    }

    private static String title(String node, RunResult run) {
        boolean engine = run.scenario().nodes().stream()
                .anyMatch(known -> known.name().equals(node) && known.part() instanceof Node.Engine);
        return engine
                ? (node.equals("mme") ? "Engine" : "Engine: " + node)
                : Map.of(Scenario.HOST, "Host", "msc", "MSC", "an", "Access node")
                        .getOrDefault(node, node);
    }

    private void head(int middle, int width, String title, int height) {
        add("<path d='M%d 60V%d' stroke='#cbd2d9'/>", middle, height - 4);
        add(
                "<rect x='%d' y='36' width='%d' height='26' rx='5' fill='#f0f2f4' stroke='#323f4b'/>",
                middle - width / 2, width);
        add("<text x='%d' y='53' text-anchor='middle' font-weight='700' fill='#1f2933'>%s</text>", middle, title);
    }

    private void arrow(int from, int to, int y, LadderRow.Arrow arrow) {
        String title = Stream.of(MessageType.values())
                .filter(type -> type.label().equals(arrow.name()))
                .map(MessageType::title)
                .findFirst()
                .orElse(null);
        String colour = title != null ? "#1d4ed8" : "#0b6b57";
        int back = to > from ? -8 : 8;
        add("<path d='M%d %dH%d' stroke='%s'%s/>", from, y, to, colour, title == null ? " stroke-dasharray='5 3'" : "");
        add("<path d='M%d %dl%d -4v8z' fill='%s'/>", to, y, back, colour);
        String fields = TELLING.stream()
                .map(name -> telling(name, arrow.fields().path(name)))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
        add(
                "<text x='%d' y='%d' text-anchor='middle' fill='%s'>%s</text>",
                Math.min(from, to) + COLUMN / 2,
                y - 5,
                colour,
                requireNonNullElse(title, arrow.name()) + (fields.isEmpty() ? "" : " (" + fields + ")"));
    }

    private static String telling(String name, JsonNode value) {
        if (value.isMissingNode() || value.isNull() || value.isBoolean()) {
            return value.asBoolean() ? name : "";
        }
        return switch (name) {
            case "handoverIndicator" -> new HandoverIndicator(value.asInt()).toString();
            case "flags" -> value.path("sti").asBoolean() ? "STI" : "";
            case "cause" -> "cause " + (value.has("value") ? value.get("value") : value);
            default -> value.asText();
        };
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
