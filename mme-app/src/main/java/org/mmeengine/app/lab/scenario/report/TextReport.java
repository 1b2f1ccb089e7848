package org.mmeengine.app.lab.scenario.report;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/** Ladders and failures for a terminal, in ASCII. */
public final class TextReport {
    private static final int TIME_WIDTH = 10;
    private static final int MIN_GAP = 24;

    /** Beside a name: two dashes or an arrowhead on each side, the spaces, and the lifeline. */
    private static final int ARROW_MARGIN = 7;

    private final LadderLayout ladder;

    /** The place of each column's lifeline. */
    private final int[] places;

    private TextReport(LadderLayout ladder) {
        this.ladder = ladder;
        places = new int[ladder.columns.size()];
        for (int column = 1; column < places.length; column++) {
            int gap = MIN_GAP;
            for (LadderRow row : ladder.rows) {
                if (row instanceof LadderRow.Arrow arrow
                        && Math.min(column(arrow.from()), column(arrow.to())) == column - 1) {
                    gap = Math.max(gap, arrow.name().length() + ARROW_MARGIN);
                } else if (row instanceof LadderRow.Change moved && column(moved.mme()) == column - 1) {
                    gap = Math.max(gap, ladder.text(row).length() + 5);
                }
            }
            places[column] = places[column - 1] + gap;
        }
    }

    public static String ladder(RunResult outcome) {
        String sockets = outcome.hasRealNodes()
                ? outcome.sockets().entrySet().stream()
                        .map(node -> node.getKey() + " at " + node.getValue())
                        .collect(Collectors.joining(", ", "UDP: ", "\n"))
                : "";
        return sockets + new TextReport(new LadderLayout(outcome)).draw();
    }

    /** The verdict with its heading, and below it all that the reader must know. */
    public static String of(FileResult result, String heading, boolean withLadder) {
        RunResult outcome = result.outcome();
        String verdict =
                switch (outcome.verdict()) {
                    case PASSED -> "PASS  ";
                    case FAILED -> "FAIL  ";
                    case SKIPPED -> "SKIP  ";
                };
        Failure skip = outcome.skip();
        return verdict + heading + "\n" + unchecked(result).indent(6)
                + (skip == null ? "" : finding(result, skip).indent(6))
                + (outcome.failure() != null
                        ? failure(result) + "\n"
                        : withLadder && !outcome.ladder().isEmpty() ? ladder(outcome) + "\n" : "");
    }

    /** File and line, expected beside actual, and the ladder so far; empty for a run that did not fail. */
    public static String failure(FileResult result) {
        Failure failure = result.outcome().failure();
        return failure == null ? "" : finding(result, failure) + "\n" + ladder(result.outcome());
    }

    static String finding(FileResult result, Failure finding) {
        return result.file() + ":" + finding.line() + ": " + finding.problem() + "\n"
                + (finding.expected().isEmpty()
                        ? ""
                        : "  expected: " + finding.expected() + "\n  actual:   " + finding.actual() + "\n");
    }

    /** A line for each step that was passed over. */
    static String unchecked(FileResult result) {
        return result.outcome().unchecked().stream()
                .map(step -> result.file() + ":" + step.line() + ": skipped: " + step.reason() + "\n")
                .collect(Collectors.joining());
    }

    private int column(String node) {
        return ladder.columns.indexOf(node);
    }

    private String draw() {
        StringBuilder heads = new StringBuilder();
        ladder.columns.forEach(node -> put(heads, places[column(node)], node));
        StringBuilder text = new StringBuilder(line("time", heads));
        String shownTime = "";
        for (LadderRow row : ladder.rows) {
            String time = LadderLayout.seconds(row.time());
            text.append(line(time.equals(shownTime) ? "" : time, draw(row)));
            shownTime = time;
        }
        return text.toString();
    }

    private static String line(String time, StringBuilder rest) {
        return " ".repeat(Math.max(0, TIME_WIDTH - 2 - time.length())) + time + "  "
                + rest.toString().stripTrailing() + "\n";
    }

    private StringBuilder draw(LadderRow row) {
        StringBuilder line = new StringBuilder();
        IntStream.of(places).forEach(place -> put(line, place, "|"));
        if (row instanceof LadderRow.Arrow arrow) {
            int from = places[column(arrow.from())];
            int to = places[column(arrow.to())];
            int left = Math.min(from, to);
            put(line, left + 1, "-".repeat(Math.abs(to - from) - 1));
            put(line, left + 3, " " + arrow.name() + " ");
            put(line, to > from ? to - 1 : to + 1, arrow.kind() == LadderRow.Kind.LOST ? "x" : to > from ? ">" : "<");
            line.append("  ").append(ladder.brief(arrow));
        } else {
            put(
                    line,
                    places[column(LadderLayout.node(row))] + 2,
                    row instanceof LadderRow.Change ? "[" + ladder.text(row) + "]" : "* " + ladder.text(row) + " ");
        }
        return line;
    }

    private static void put(StringBuilder line, int place, String text) {
        line.append(" ".repeat(Math.max(0, place - line.length()))).replace(place, place + text.length(), text);
    }
}
