package org.mmeengine.internal.procedure;

import java.util.List;
import java.util.function.Consumer;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.StateChange;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.model.Endpoint;

/** Passes each call to all of the host's observers, and keeps what they throw from the engine. */
public final class Observers implements EngineObserver {
    private final List<EngineObserver> all;
    private final SparseLog log;

    public Observers(List<EngineObserver> all, SparseLog log) {
        this.all = List.copyOf(all);
        this.log = log;
    }

    boolean isEmpty() {
        return all.isEmpty();
    }

    private void each(Consumer<EngineObserver> call) {
        for (EngineObserver observer : all) {
            try {
                call.accept(observer);
            } catch (Throwable fault) {
                log.error("An observer threw", fault);
            }
        }
    }

    @Override
    public void stateChanged(StateChange change) {
        each(observer -> observer.stateChanged(change));
    }

    @Override
    public void milestone(Milestone milestone) {
        each(observer -> observer.milestone(milestone));
    }

    @Override
    public void retransmitted(Endpoint peer) {
        each(observer -> observer.retransmitted(peer));
    }

    @Override
    public void duplicate() {
        each(EngineObserver::duplicate);
    }

    @Override
    public void dropped(String reason) {
        each(observer -> observer.dropped(reason));
    }

    @Override
    public void rejected(int cause) {
        each(observer -> observer.rejected(cause));
    }

    @Override
    public void overloaded(String limit) {
        each(observer -> observer.overloaded(limit));
    }
}
