package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Steps with their times, oldest first. Its owner guards it. */
final class StepList {
    /** Room for an SRVCC that goes well. */
    private static final int USUAL = 16;

    private final Instant origin;
    private final long originNanos;
    private @Nullable RecordedStep[] steps = new RecordedStep[USUAL];
    private long[] nanos = new long[USUAL];
    private int size;
    private long dropped;

    /** The two times are one moment, by the wall clock and by the loop's. */
    StepList(Instant origin, long originNanos) {
        this.origin = origin;
        this.originNanos = originNanos;
    }

    void add(RecordedStep step, long nanoTime) {
        if (size == steps.length) {
            steps = Arrays.copyOf(steps, size + USUAL);
            nanos = Arrays.copyOf(nanos, size + USUAL);
        }
        steps[size] = step;
        nanos[size++] = nanoTime;
    }

    RecordedStep drop(int index) {
        RecordedStep step = requireNonNull(steps[index]);
        size--;
        System.arraycopy(steps, index + 1, steps, index, size - index);
        System.arraycopy(nanos, index + 1, nanos, index, size - index);
        steps[size] = null;
        dropped++;
        return step;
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
        return steps.length * (Integer.BYTES + Long.BYTES);
    }

    /** For reading at leisure, while the engine's thread goes on with the original. */
    StepList copy() {
        StepList copy = new StepList(origin, originNanos);
        copy.steps = steps.clone();
        copy.nanos = nanos.clone();
        copy.size = size;
        copy.dropped = dropped;
        return copy;
    }

    <T> List<T> map(BiFunction<RecordedStep, Instant, T> view) {
        return IntStream.range(0, size)
                .mapToObj(i -> view.apply(
                        requireNonNull(steps[i]),
                        origin.plusNanos(nanos[i] - originNanos).truncatedTo(ChronoUnit.MICROS)))
                .toList();
    }
}
