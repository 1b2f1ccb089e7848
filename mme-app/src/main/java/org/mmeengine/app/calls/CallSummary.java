package org.mmeengine.app.calls;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The groups, failures and findings of any number of calls, in bounded memory. It is for one thread. */
public final class CallSummary {
    /** The calls of any further group count in the total alone. */
    public static final int MAX_GROUPS = 10_000;

    private static final int MAX_KINDS = 1000;

    /** A call or two that moved on to another MSC are what a pool is for. */
    private static final int MIN_FALLBACKS = 5;

    private static final double MIN_FALLBACK_PERCENT = 10;

    /** Some calls that have something in common, and the first of them. */
    public record Sample(long calls, CallRow example) {
        private Sample plus(Sample other) {
            return new Sample(
                    calls + other.calls, other.example.started().isBefore(example.started()) ? other.example : example);
        }
    }

    private final List<Dimension> by;
    private final CallGroup total = new CallGroup(List.of());
    private final Map<List<@Nullable Object>, CallGroup> groups = new HashMap<>();
    private final Map<List<Object>, Sample> endings = new LinkedHashMap<>();
    private final Map<String, Sample> fallbacks = new TreeMap<>();
    private final Map<String, Long> callsByPeer = new HashMap<>();
    private final Map<String, PatternFinder> finders = new TreeMap<>();
    private @Nullable CallSummary allOutcomes;
    private long ungrouped;
    private Instant first = Instant.MAX;
    private Instant last = Instant.MIN;

    public CallSummary(List<Dimension> by) {
        this.by = List.copyOf(by);
    }

    public void add(CallRow call) {
        total.add(call);
        first = call.started().isBefore(first) ? call.started() : first;
        last = call.started().isAfter(last) ? call.started() : last;
        List<@Nullable Object> key = new ArrayList<>(by.size());
        by.forEach(dimension -> key.add(dimension.of(call)));
        if (groups.size() < MAX_GROUPS || groups.containsKey(key)) {
            groups.computeIfAbsent(key, CallGroup::new).add(call);
        } else {
            ungrouped++;
        }
        if (call.outcome() != CallOutcome.COMPLETED) {
            count(endings, List.of(call.procedure(), call.result()), call);
        }
        call.failedPeers().forEach(peer -> count(fallbacks, peer, call));
        String peer = call.peer();
        if (peer != null && (callsByPeer.size() < MAX_GROUPS || callsByPeer.containsKey(peer))) {
            callsByPeer.merge(peer, 1L, Long::sum);
        }
        finders.computeIfAbsent(call.procedure(), PatternFinder::new).add(call);
    }

    private static <K> void count(Map<K, Sample> samples, K key, CallRow call) {
        if (samples.size() < MAX_KINDS || samples.containsKey(key)) {
            samples.merge(key, new Sample(1, call), Sample::plus);
        }
    }

    public List<Dimension> by() {
        return by;
    }

    public CallGroup total() {
        return total;
    }

    /** In the order of their keys. */
    public List<CallGroup> groups() {
        return groups.values().stream().sorted(CallSummary::byKey).toList();
    }

    private static int byKey(CallGroup one, CallGroup other) {
        int order = 0;
        for (int i = 0; order == 0 && i < one.key().size(); i++) {
            Object a = one.key().get(i);
            Object b = other.key().get(i);
            order = a instanceof Integer x && b instanceof Integer y
                    ? x.compareTo(y)
                    : String.valueOf(a).compareTo(String.valueOf(b));
        }
        return order;
    }

    /** The calls that found no room among {@link #MAX_GROUPS} groups. */
    public long ungrouped() {
        return ungrouped;
    }

    /** The calls that did not complete, by procedure and result: failures first, and of those the most common. */
    public List<Sample> endings() {
        return endings.values().stream()
                .sorted(Comparator.comparing(
                                (Sample ending) -> !ending.example.outcome().isFailure())
                        .thenComparingLong(ending -> -ending.calls))
                .toList();
    }

    /** For calls that were chosen by how they ended. A share is true only among the calls of every outcome. */
    public void takeFindingsFrom(CallSummary all) {
        allOutcomes = all;
    }

    /** Those about lost calls first, and of those the largest. */
    public List<Finding> findings() {
        if (allOutcomes != null) {
            return allOutcomes.findings().stream().filter(this::isOfTheseCalls).toList();
        }
        return Stream.concat(
                        finders.values().stream().flatMap(finder -> finder.findings().stream()),
                        fallbacks.entrySet().stream().flatMap(peer -> fallback(peer.getKey(), peer.getValue())))
                .sorted(Comparator.comparing((Finding finding) -> !isOfFailures(finding))
                        .thenComparingLong(finding -> -finding.calls()))
                .toList();
    }

    private boolean isOfTheseCalls(Finding finding) {
        CallRow example = finding.example();
        return finding.outcome().equals(example.outcome().toString())
                && endings.containsKey(List.of(example.procedure(), example.result()));
    }

    private static boolean isOfFailures(Finding finding) {
        CallOutcome outcome = finding.example().outcome();
        return outcome.isFailure() && finding.outcome().equals(outcome.toString());
    }

    private Stream<Finding> fallback(String peer, Sample left) {
        long tried = left.calls + callsByPeer.getOrDefault(peer, 0L);
        double percent = 100.0 * left.calls / tried;
        if (left.calls < MIN_FALLBACKS || percent < MIN_FALLBACK_PERCENT) {
            return Stream.empty();
        }
        String text = Figures.count(left.calls) + " of " + Figures.count(tried) + " calls that tried " + peer + " ("
                + Figures.percent(percent) + ") failed there and went on to another MSC.";
        return Stream.of(new Finding(text, "fallback", left.calls, tried, Map.of(Dimension.PEER, peer), left.example));
    }

    /** The first call's start; null if there is no call. */
    public @Nullable Instant first() {
        return total.calls() == 0 ? null : first;
    }

    /** The last call's start; null if there is no call. */
    public @Nullable Instant last() {
        return total.calls() == 0 ? null : last;
    }

    /** Such as {@code 2,000 calls, 2026-03-01 22:00:00 to 23:10:00 UTC: 88.0% success}. */
    public String headline() {
        return total.calls() == 0
                ? "0 calls"
                : Figures.count(total.calls(), "call") + ", " + Figures.span(first, last)
                        + (total.success() == null ? "" : ": " + Figures.percent(total.success()) + " success");
    }

    Timeline timeline() {
        Timeline all = new Timeline();
        finders.values().forEach(finder -> all.addAll(finder.timeline()));
        return all;
    }
}
