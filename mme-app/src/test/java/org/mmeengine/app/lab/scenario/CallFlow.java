package org.mmeengine.app.lab.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.MessageType;

/**
 * A run of a scenario, with what the phone and the radio do around it. A script adds those. Its first line has the columns,
 * separated by {@code |}, and each further line is one of these:
 *
 * <ul>
 *   <li>{@code srvcc-prepared}: the run goes on up to and including the next arrow of that name;
 *   <li>{@code ps-to-cs-response crosses}: the same, and that message crosses the one before it;
 *   <li>{@code Host -> eNodeB: Handover Command}: an arrow that is not part of the run;
 *   <li>{@code Host: deletes the bearers}: a remark on a column.
 * </ul>
 *
 * A column that is named after a chart shows the states that the chart enters.
 */
final class CallFlow {
    enum Style {
        MESSAGE,
        CROSSING_MESSAGE,
        COMMAND_OR_EVENT,
        OUTSIDE,
        REMARK,
        STATE
    }

    /** An arrow between two columns, or a box on one. */
    record Entry(Style style, int from, int to, String text, Duration time) {}

    private static final Pattern ADDITION = Pattern.compile("(.+?)(?: -> (.+?))?: (.+)");
    private static final Map<String, String> COLUMNS =
            Map.of(Scenario.HOST, "Host", "mme", "Engine", "msc", "MSC", "an", "Access node");
    private static final List<String> TELLING = List.of(
            "handoverIndicator",
            "cause",
            "flags",
            "reason",
            "handoverStatus",
            "handoverRequired",
            "psHandover",
            "from5g",
            "afterCommand",
            "cancelOvertaken");

    final String title;
    final List<String> columns;
    final List<Entry> entries = new ArrayList<>();

    private final Deque<LadderRow> rest;
    private Duration now = Duration.ZERO;

    CallFlow(RunResult run, String script) {
        title = run.scenario().title();
        columns = List.of(script.lines().findFirst().orElseThrow().split(" \\| "));
        rest = new ArrayDeque<>(run.ladder());
        script.lines().skip(1).forEach(this::follow);
        rest.forEach(row -> take(row, false));
    }

    private void follow(String line) {
        Matcher addition = ADDITION.matcher(line);
        if (!addition.matches()) {
            runUpTo(line.split(" ", 2)[0], line.endsWith(" crosses"));
        } else if (addition.group(2) == null) {
            add(Style.REMARK, addition.group(1), addition.group(1), addition.group(3));
        } else {
            add(Style.OUTSIDE, addition.group(1), addition.group(2), addition.group(3));
        }
    }

    private void runUpTo(String name, boolean crosses) {
        for (boolean found = false; !found; ) {
            if (rest.isEmpty()) {
                throw new IllegalArgumentException("the run of '" + title + "' has no further " + name);
            }
            LadderRow row = rest.remove();
            found = row instanceof LadderRow.Arrow arrow && arrow.name().equals(name);
            take(row, found && crosses);
        }
    }

    private void take(LadderRow row, boolean crosses) {
        now = row.time();
        if (row instanceof LadderRow.Arrow arrow && !arrow.name().startsWith("echo")) {
            String from = columnOf(arrow.from(), arrow.to());
            String to = columnOf(arrow.to(), arrow.from());
            Stream.of(MessageType.values())
                    .filter(type -> type.label().equals(arrow.name()))
                    .findFirst()
                    .ifPresentOrElse(
                            type -> add(
                                    crosses ? Style.CROSSING_MESSAGE : Style.MESSAGE,
                                    from,
                                    to,
                                    type.title() + fields(arrow)),
                            () -> add(Style.COMMAND_OR_EVENT, from, to, arrow.name() + fields(arrow)));
        } else if (row instanceof LadderRow.Change moved
                && columns.contains(moved.change().chart())
                && !moved.change().from().equals(moved.change().to())) {
            add(
                    Style.STATE,
                    moved.change().chart(),
                    moved.change().chart(),
                    moved.change().to());
        }
    }

    /** Where a scenario has two MMEs, each has a host of its own. */
    private String columnOf(String node, String otherEnd) {
        return node.equals(Scenario.HOST) && !COLUMNS.containsKey(otherEnd)
                ? "Host (" + otherEnd + ")"
                : COLUMNS.getOrDefault(node, "Engine (" + node + ")");
    }

    private void add(Style style, String from, String to, String text) {
        if (!columns.containsAll(List.of(from, to))) {
            throw new IllegalArgumentException(columns + " lacks " + from + " or " + to);
        }
        entries.add(new Entry(style, columns.indexOf(from), columns.indexOf(to), text, now));
    }

    private static String fields(LadderRow.Arrow arrow) {
        String fields = TELLING.stream()
                .map(name -> telling(name, arrow.fields().path(name)))
                .filter(words -> !words.isEmpty())
                .collect(Collectors.joining(", "));
        return fields.isEmpty() ? "" : " (" + fields + ")";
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
}
