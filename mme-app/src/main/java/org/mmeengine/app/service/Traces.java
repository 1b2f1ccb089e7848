package org.mmeengine.app.service;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Datagram;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;

/** The UEs that an operator traces. While there is none, no datagram is decoded and nothing is kept. */
final class Traces implements EngineObserver {
    private static final int MOST_UES = 16;

    private final Map<UeId, Trace> traces = new ConcurrentHashMap<>();
    private final MessageOwners owners = new MessageOwners(traces::containsKey);

    /** A trace that runs already goes on. */
    synchronized void start(UeId ue) {
        if (traces.size() >= MOST_UES && !traces.containsKey(ue)) {
            throw new Problem(HttpStatus.CONFLICT, MOST_UES + " UEs are traced already; delete a trace first");
        }
        traces.putIfAbsent(ue, new Trace());
    }

    void delete(UeId ue) {
        found(traces.remove(ue));
    }

    Trace.View view(UeId ue) {
        return found(traces.get(ue)).view();
    }

    private static Trace found(@Nullable Trace trace) {
        if (trace == null) {
            throw new Problem(HttpStatus.NOT_FOUND, "this UE is not traced");
        }
        return trace;
    }

    List<String> ues() {
        return traces.keySet().stream().map(UeId::toString).sorted().toList();
    }

    void note(UeId ue, Trace.Kind kind, String name, @Nullable String detail) {
        add(ue, () -> Trace.Step.of(kind, name, detail));
    }

    /** Before the host can read the event, so that its answer comes later in the trace. */
    @Order(0)
    @EventListener
    void event(UeEvent event) {
        note(event.ue(), Trace.Kind.EVENT, event.type(), null);
    }

    @Override
    public void stateChanged(StateChange change) {
        add(change.ue(), () -> Trace.Step.of(change));
    }

    /** Called on the engine's thread with all that it sends and receives. */
    void datagram(Datagram datagram) {
        if (traces.isEmpty()) {
            owners.forget();
        } else if (Decoder.decode(datagram.payload().toArray()) instanceof Decoded.Parsed parsed) {
            UeId owner = owners.ownerOf(datagram, parsed.message());
            if (owner != null) {
                add(owner, () -> Trace.Step.of(datagram, parsed.message()));
            }
        }
    }

    private void add(UeId ue, Supplier<Trace.Step> step) {
        Trace trace = traces.get(ue);
        if (trace != null) {
            trace.add(step.get());
        }
    }
}
