package org.mmeengine.rig;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.mmeengine.api.Event;
import org.mmeengine.api.PeerRestarted;
import org.mmeengine.api.StateChange;
import org.mmeengine.model.Endpoint;

/** Nothing is ended for a restart that did not happen, or that happened before it began. */
final class PeerRestarts {
    /** The engine takes it that no peer restarts within a second of an Echo, and datagrams take their time. */
    private static final long SLACK = Duration.ofSeconds(2).toNanos();

    private final BiConsumer<Boolean, String> check;
    private final Map<Endpoint, Integer> untold = new HashMap<>();
    private final Map<List<Object>, Long> begun = new HashMap<>();
    private Long latest;

    PeerRestarts(BiConsumer<Boolean, String> check) {
        this.check = check;
    }

    void happened(Endpoint peer, long time) {
        untold.merge(peer, 1, Integer::sum);
        latest = latest == null ? time : Math.max(latest, time);
    }

    void told(Event event) {
        if (event instanceof PeerRestarted restart) {
            check.accept(untold.merge(restart.peer(), -1, Integer::sum) >= 0, "a restart was told that did not happen");
        } else if (event.toString().contains("PEER_RESTARTED")) {
            check.accept(latest != null, event.type() + " for a restart that did not happen");
        }
    }

    void moved(StateChange change, long now) {
        List<Object> procedure = List.of(change.ue(), change.chart());
        if (change.from().isEmpty()) {
            // Legs of one UE overlap, so the oldest counts.
            begun.merge(procedure, now, change.chart().equals("srvcc-msc-leg") ? Math::min : Math::max);
        } else if (change.from().equals("pre-registered")) {
            begun.put(procedure, now);
        } else if (change.trigger().equals("peer-restarted") && !change.to().equals(change.from())) {
            check.accept(
                    latest != null && latest + SLACK >= begun.getOrDefault(procedure, 0L),
                    change.chart() + " left " + change.from() + " for a restart from before it began");
        }
    }
}
