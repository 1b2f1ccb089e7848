package org.mmeengine.app.records;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rungs with their times, oldest first. Its owner guards it. */
final class Ladder {
    /** Room for an SRVCC that goes well. */
    private static final int USUAL = 16;

    private final Instant origin;
    private final long originNanos;
    private @Nullable Rung[] rungs = new Rung[USUAL];
    private long[] nanos = new long[USUAL];
    private int size;
    private long dropped;

    /** The two times are one moment, by the wall clock and by the loop's. */
    Ladder(Instant origin, long originNanos) {
        this.origin = origin;
        this.originNanos = originNanos;
    }

    void add(Rung rung, long nanoTime) {
        if (size == rungs.length) {
            rungs = Arrays.copyOf(rungs, size + USUAL);
            nanos = Arrays.copyOf(nanos, size + USUAL);
        }
        rungs[size] = rung;
        nanos[size++] = nanoTime;
    }

    Rung drop(int index) {
        Rung rung = requireNonNull(rungs[index]);
        size--;
        System.arraycopy(rungs, index + 1, rungs, index, size - index);
        System.arraycopy(nanos, index + 1, nanos, index, size - index);
        rungs[size] = null;
        dropped++;
        return rung;
    }

    int size() {
        return size;
    }

    long dropped() {
        return dropped;
    }

    Instant origin() {
        return origin.truncatedTo(ChronoUnit.MICROS);
    }

    /** What its arrays take of the heap. */
    int octets() {
        return rungs.length * (Integer.BYTES + Long.BYTES);
    }

    /** For reading at leisure, while the engine's thread goes on with the original. */
    Ladder copy() {
        Ladder copy = new Ladder(origin, originNanos);
        copy.rungs = rungs.clone();
        copy.nanos = nanos.clone();
        copy.size = size;
        copy.dropped = dropped;
        return copy;
    }

    <T> List<T> map(BiFunction<Rung, Instant, T> view) {
        return IntStream.range(0, size)
                .mapToObj(i -> view.apply(
                        requireNonNull(rungs[i]),
                        origin.plusNanos(nanos[i] - originNanos).truncatedTo(ChronoUnit.MICROS)))
                .toList();
    }
}
