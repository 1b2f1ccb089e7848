package org.mmeengine.app.calls;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Calls by their start, in at most {@value #MAX_BUCKETS} buckets that widen as the calls spread. Any order will do. */
final class Timeline {
    static final int MAX_BUCKETS = 120;

    /** In seconds. Each divides the next; after a day they double. */
    private static final List<Long> WIDTHS =
            List.of(1L, 5L, 10L, 30L, 60L, 300L, 600L, 1800L, 3600L, 10_800L, 21_600L, 86_400L);

    private NavigableMap<Long, SymptomCounts> buckets = new TreeMap<>();
    private long width = 1;

    void add(CallRow call, List<Symptom> symptoms) {
        bucket(call.started().getEpochSecond()).add(call.outcome(), symptoms);
        fit();
    }

    void addAll(Timeline other) {
        widen(Math.max(width, other.width));
        other.buckets.forEach((start, counts) -> bucket(start).addAll(counts));
        fit();
    }

    private SymptomCounts bucket(long second) {
        return buckets.computeIfAbsent(second - Math.floorMod(second, width), start -> new SymptomCounts());
    }

    private void fit() {
        while (!buckets.isEmpty() && (buckets.lastKey() - buckets.firstKey()) / width >= MAX_BUCKETS) {
            widen(WIDTHS.stream().filter(wider -> wider > width).findFirst().orElse(2 * width));
        }
    }

    private void widen(long wider) {
        Map<Long, SymptomCounts> narrow = buckets;
        buckets = new TreeMap<>();
        width = wider;
        narrow.forEach((start, counts) -> bucket(start).addAll(counts));
    }

    /** Those that have calls, by their first second. */
    NavigableMap<Long, SymptomCounts> buckets() {
        return buckets;
    }

    long widthSeconds() {
        return width;
    }

    /** A stretch of time, and a symptom's share in it. */
    record Period(Instant from, Instant to, Share share) {}

    /** The stretch in which a symptom stands out most; null if it is spread as chance would spread it. */
    @Nullable
    Period worstPeriod(Symptom symptom) {
        List<Long> starts = List.copyOf(buckets.keySet());
        List<Share> shares =
                buckets.values().stream().map(counts -> counts.share(symptom)).toList();
        Share whole = shares.stream().reduce(Share.NONE, Share::plus);
        Period worst = null;
        double most = 0;
        for (int first = 0; first < shares.size(); first++) {
            Share part = Share.NONE;
            for (int last = first; last < shares.size(); last++) {
                part = part.plus(shares.get(last));
                double excess = part.excessIn(whole, (long) shares.size() * shares.size());
                if (excess > most) {
                    most = excess;
                    worst = new Period(
                            Instant.ofEpochSecond(starts.get(first)),
                            Instant.ofEpochSecond(starts.get(last) + width),
                            part);
                }
            }
        }
        return worst;
    }
}
