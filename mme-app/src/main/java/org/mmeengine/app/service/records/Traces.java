package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Datagram;

/** The UEs that an operator traces. A trace is one ladder across all of a UE's attempts, with the datagrams. */
public final class Traces {
    public static final int MAX_UES = 16;

    private static final int MAX_STEPS = 1000;
    private static final int MAX_OCTETS = 4 << 20;

    /** The steps, and how many before them are no longer kept. */
    public record View(List<JsonNode> steps, long dropped) {}

    /** A step with its datagram, if it is a message. That holds keys. */
    private record Entry(RecordedStep step, @Nullable Bytes datagram) {
        int octets() {
            return datagram == null ? 0 : datagram.length();
        }

        @Override
        public String toString() {
            return step.toString();
        }
    }

    private static final class Trace {
        /** The time of day at which the engine's clock read 0. */
        final Instant zero;

        private final Deque<Entry> entries = new ArrayDeque<>();
        private int octets;
        private long dropped;

        Trace(Instant zero) {
            this.zero = zero;
        }

        synchronized void add(Entry entry) {
            entries.addLast(entry);
            octets += entry.octets();
            while (entries.size() > MAX_STEPS || octets > MAX_OCTETS) {
                octets -= entries.removeFirst().octets();
                dropped++;
            }
        }

        /** For reading at leisure, while the engine's thread goes on with the original. */
        synchronized Trace copy() {
            Trace copy = new Trace(zero);
            copy.entries.addAll(entries);
            copy.dropped = dropped;
            return copy;
        }
    }

    private final Map<UeId, Trace> traces = new ConcurrentHashMap<>();
    private final Loop clock;

    public Traces(Loop clock) {
        this.clock = clock;
    }

    /** A trace that runs already goes on. False if there is no room for another. */
    public synchronized boolean start(UeId ue) {
        if (traces.size() < MAX_UES) {
            traces.putIfAbsent(ue, new Trace(clock.now().minusNanos(clock.nanoTime())));
        }
        return has(ue);
    }

    /** False if the UE was not traced. */
    public boolean delete(UeId ue) {
        return traces.remove(ue) != null;
    }

    public List<String> ues() {
        return traces.keySet().stream().map(UeId::toString).sorted().toList();
    }

    public Optional<View> view(UeId ue, MmeEngine engine) {
        return copy(ue).map(trace -> new View(
                trace.entries.stream()
                        .map(entry -> entry.step.inWords(trace.zero, engine).json())
                        .toList(),
                trace.dropped));
    }

    /** They hold keys. */
    public Optional<List<Datagram>> datagrams(UeId ue, MmeEngine engine) {
        return copy(ue).map(trace -> trace.entries.stream()
                .filter(entry -> entry.datagram != null)
                .map(entry -> new Datagram(
                        entry.step.time(trace.zero),
                        entry.step.source(engine),
                        entry.step.destination(engine),
                        requireNonNull(entry.datagram)))
                .toList());
    }

    private Optional<Trace> copy(UeId ue) {
        return Optional.ofNullable(traces.get(ue)).map(Trace::copy);
    }

    boolean has(UeId ue) {
        return traces.containsKey(ue);
    }

    void add(UeId ue, RecordedStep step, @Nullable Bytes datagram) {
        Trace trace = traces.get(ue);
        if (trace != null) {
            trace.add(new Entry(step, datagram));
        }
    }
}
