package org.mmeengine.app.calls;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table of the summary, as the text and the page both show it.
 *
 * @param figures the columns that hold numbers
 */
record SummaryTable(List<String> heads, List<List<String>> rows, Set<Integer> figures) {

    /** With a column for each outcome that occurs. Of too many groups it has those with the most failures. */
    static SummaryTable groups(CallSummary summary, int limit) {
        List<CallOutcome> outcomes = Stream.of(CallOutcome.values())
                .filter(outcome ->
                        outcome != CallOutcome.COMPLETED && summary.total().count(outcome) > 0)
                .toList();
        List<String> heads = new ArrayList<>();
        summary.by().forEach(dimension -> heads.add(dimension.toString()));
        heads.addAll(List.of("calls", "success"));
        outcomes.forEach(outcome -> heads.add(outcome.toString()));
        heads.add("repeats");
        CallGroup.PERCENTILES.forEach(percentile -> heads.add("p" + percentile + " ms"));
        List<CallGroup> groups = summary.groups();
        if (groups.size() > limit) {
            groups = groups.stream()
                    .sorted(Comparator.comparingLong(CallGroup::failures)
                            .thenComparingLong(CallGroup::calls)
                            .reversed())
                    .limit(limit)
                    .toList();
        }
        return new SummaryTable(
                heads,
                groups.stream().map(group -> row(group, outcomes)).toList(),
                IntStream.range(summary.by().size(), heads.size()).boxed().collect(Collectors.toSet()));
    }

    private static List<String> row(CallGroup group, List<CallOutcome> outcomes) {
        List<String> cells = new ArrayList<>();
        group.key().forEach(value -> cells.add(Objects.toString(value, "-")));
        cells.addAll(List.of(Figures.count(group.calls()), Figures.percent(group.success())));
        outcomes.forEach(outcome -> cells.add(Figures.count(group.count(outcome))));
        cells.add(Figures.count(group.retransmissions()));
        CallGroup.PERCENTILES.forEach(percentile -> cells.add(Objects.toString(group.responseMillis(percentile), "-")));
        return cells;
    }

    static SummaryTable endings(CallSummary summary, int limit) {
        return new SummaryTable(
                List.of("outcome", "calls", "procedure", "cause", "example"),
                summary.endings().stream()
                        .limit(limit)
                        .map(ending -> {
                            CallRow call = ending.example();
                            return List.of(
                                    call.outcome().toString(),
                                    Figures.count(ending.calls()),
                                    call.procedure(),
                                    call.result().explanation(call.procedure()),
                                    call.name());
                        })
                        .toList(),
                Set.of(1));
    }

    /** What the table of groups leaves out; empty if nothing. */
    static String omittedGroups(CallSummary summary, int limit) {
        int groups = summary.groups().size();
        String hidden = groups > limit
                ? "These are the " + limit + " of " + Figures.count(groups) + " groups with the most failures. "
                : "";
        String full = summary.ungrouped() == 0
                ? ""
                : "The limit of " + Figures.count(CallSummary.MAX_GROUPS, "group") + " leaves out "
                        + Figures.count(summary.ungrouped(), "call") + ".";
        return (hidden + full).strip();
    }
}
