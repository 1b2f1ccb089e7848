package org.mmeengine.app.calls;

import static java.util.stream.Collectors.joining;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Calls and their summary for a terminal. No control character of the source gets through. */
public final class SummaryText {
    /** The rows of each part that fit one screen. */
    public static final int ONE_SCREEN = 10;

    private static final int WIDTH = 110;
    private static final int MAX_FRAMES = 5;
    private static final String CALL = "%-27s  %-16s  %-21s  %-21s  %5s  %11s  %s";

    private SummaryText() {}

    /** With at most {@code limit} rows in each part. */
    public static String of(CallSummary summary, List<Violation> violations, int limit) {
        List<String> lines = new ArrayList<>(List.of(summary.headline()));
        if (summary.total().calls() > 0) {
            table(lines, SummaryTable.groups(summary, limit));
            wrap(lines, "", SummaryTable.omittedGroups(summary, limit));
            table(lines, SummaryTable.endings(summary, limit));
            more(lines, summary.endings().size() - limit);
            List<String> findings = summary.findings().stream()
                    .map(finding ->
                            finding.text() + " Example: " + finding.example().name())
                    .toList();
            list(
                    lines,
                    findings.isEmpty() ? "No findings: no group of calls stands out." : "Findings",
                    findings,
                    limit);
        }
        return join(lines) + violations(violations, limit);
    }

    /** Empty if there are none. */
    public static String violations(List<Violation> violations, int limit) {
        List<String> lines = new ArrayList<>();
        if (!violations.isEmpty()) {
            list(
                    lines,
                    "Violations",
                    violations.stream().map(SummaryText::sentence).toList(),
                    limit);
        }
        return join(lines);
    }

    private static String sentence(Violation violation) {
        return violation.sender() + " " + violation.text() + " (" + violation.clause() + "): "
                + (violation.count() == 1 ? "frame " : Figures.count(violation.count()) + " times, frames ")
                + violation.places(MAX_FRAMES);
    }

    public static String callHeader() {
        return join(List.of(CALL.formatted("started", "procedure", "ue", "peer", "lac", "response ms", "outcome")));
    }

    public static String line(CallRow call) {
        return join(List.of(CALL.formatted(
                call.started().truncatedTo(ChronoUnit.MICROS),
                call.procedure(),
                Objects.toString(call.ue(), "-"),
                Objects.toString(call.peer(), "-"),
                Objects.toString(call.lac(), "-"),
                Objects.toString(Figures.millis(call.response()), "-"),
                call.ending())));
    }

    /** A heading, and an arrow for each message between the lifelines of the nodes. */
    public static String ladder(CallRow call) {
        List<CallStep> steps = call.ladder().get();
        List<String> nodes = nodes(call, steps);
        int column = 10
                + Stream.concat(nodes.stream(), steps.stream().map(CallStep::message))
                        .mapToInt(String::length)
                        .max()
                        .orElse(0);
        List<String> lines = new ArrayList<>();
        lines.add(
                call.name() + ", " + call.procedure() + ", " + Figures.time(call.started()) + " UTC: " + call.ending());
        lines.add(" ".repeat(10)
                + nodes.stream().map(node -> pad(node, column, false)).collect(joining()));
        String lifelines = ("|" + " ".repeat(column - 1)).repeat(nodes.size()).strip();
        for (CallStep step : steps) {
            int from = nodes.indexOf(step.from()) * column;
            int to = nodes.indexOf(step.to()) * column;
            String label = (to < from ? "<- " : "-- ") + step.message() + " ";
            String arrow =
                    label + "-".repeat(Math.max(0, Math.abs(to - from) - label.length() - 2)) + (to < from ? "-" : ">");
            int start = Math.min(from, to) + 1;
            lines.add(pad(Figures.secondsBetween(call.started(), step.time()), 8, true) + "  "
                    + new StringBuilder(lifelines).replace(start, start + arrow.length(), arrow) + "  "
                    + step.detail());
            if (step.fault() != null) {
                lines.add(" ".repeat(10) + lifelines + "  ! " + step.fault());
            }
        }
        return join(lines);
    }

    /** The MME first, and then the others as they appear. */
    static List<String> nodes(CallRow call, List<CallStep> steps) {
        return steps.stream()
                .flatMap(step -> Stream.of(step.from(), step.to()))
                .distinct()
                .sorted(Comparator.comparing(node -> !node.equals(call.mme())))
                .toList();
    }

    private static void table(List<String> lines, SummaryTable table) {
        if (table.rows().isEmpty()) {
            return;
        }
        List<List<String>> rows =
                Stream.concat(Stream.of(table.heads()), table.rows().stream()).toList();
        int[] widths = new int[table.heads().size()];
        Arrays.setAll(
                widths,
                i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
        lines.add("");
        rows.forEach(row -> lines.add(IntStream.range(0, widths.length)
                .mapToObj(i -> pad(row.get(i), widths[i], table.figures().contains(i)))
                .collect(joining("  "))));
    }

    private static void list(List<String> lines, String heading, List<String> items, int limit) {
        lines.addAll(List.of("", heading));
        items.stream().limit(limit).forEach(item -> wrap(lines, "- ", item));
        more(lines, items.size() - limit);
    }

    private static void more(List<String> lines, int hidden) {
        if (hidden > 0) {
            lines.add("... and " + Figures.count(hidden) + " more");
        }
    }

    private static void wrap(List<String> lines, String bullet, String text) {
        String rest = text;
        for (String indent = bullet; !rest.isEmpty(); indent = " ".repeat(bullet.length())) {
            int space = rest.length() > WIDTH ? rest.lastIndexOf(' ', WIDTH) : -1;
            int end = space > 0 ? space : rest.length();
            lines.add(indent + rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
    }

    private static String pad(String text, int width, boolean right) {
        String space = " ".repeat(Math.max(0, width - text.length()));
        return right ? space + text : text + space;
    }

    private static String join(List<String> lines) {
        return lines.stream()
                .map(line -> printable(line).stripTrailing() + "\n")
                .collect(joining());
    }

    /** The text with a question mark for each control character. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints()
                .forEach(c -> safe.appendCodePoint(
                        Character.isISOControl(c) || Character.getType(c) == Character.FORMAT ? '?' : c));
        return safe.toString();
    }
}
