package org.mmeengine.app.service.records;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.mmeengine.MmeEngine;
import org.mmeengine.model.UeId;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Datagram;

/** The UEs that an operator traces. A trace is one ladder across all of a UE's attempts, with the datagrams. */
public final class Traces {
    public static final int MAX_UES = 16;

    private static final int MAX_STEPS = 1000;
    private static final int MAX_OCTETS = 4 << 20;

    /** The steps, and how many before them are no longer kept. */
    public record View(List<StepView> steps, long dropped) {}

    private static final class Trace {
        private final StepList ladder;
        private int octets;

        Trace(StepList ladder) {
            this.ladder = ladder;
        }

        synchronized void add(RecordedStep step, long nanoTime) {
            ladder.add(step, nanoTime);
            octets += step.octets();
            while (ladder.size() > MAX_STEPS || octets > MAX_OCTETS) {
                octets -= ladder.drop(0).octets();
            }
        }

        synchronized StepList copy() {
            return ladder.copy();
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
            traces.putIfAbsent(ue, new Trace(new StepList(clock.now(), clock.nanoTime())));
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
        return ladder(ue).map(ladder -> new View(ladder.map((step, time) -> step.at(time, engine)), ladder.dropped()));
    }

    /** They hold keys. */
    public Optional<List<Datagram>> datagrams(UeId ue, MmeEngine engine) {
        return ladder(ue)
                .map(ladder -> ladder
                        .map((step, time) -> step instanceof RecordedStep.Captured captured
                                ? Stream.of(captured.datagram(time, engine))
                                : Stream.<Datagram>empty())
                        .stream()
                        .flatMap(datagram -> datagram)
                        .toList());
    }

    private Optional<StepList> ladder(UeId ue) {
        return Optional.ofNullable(traces.get(ue)).map(Trace::copy);
    }

    boolean has(UeId ue) {
        return traces.containsKey(ue);
    }

    void add(UeId ue, RecordedStep step, long nanoTime) {
        Trace trace = traces.get(ue);
        if (trace != null) {
            trace.add(step, nanoTime);
        }
    }
}
