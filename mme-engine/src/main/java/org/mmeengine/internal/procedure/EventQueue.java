package org.mmeengine.internal.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.mmeengine.api.Event;
import org.mmeengine.api.PeerEvent;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.time.Loop;

/** Takes events on the loop and gives them to the listeners on the sideline, in order and in batches. */
public final class EventQueue {
    private final Loop loop;
    private final List<Consumer<? super Event>> listeners;
    private final int limit;
    private final SparseLog log;
    private final AtomicInteger handedOver = new AtomicInteger();
    private List<Event> batch = new ArrayList<>();

    /** The list of listeners may change from any thread. */
    public EventQueue(Loop loop, List<Consumer<? super Event>> listeners, int limit) {
        this.loop = loop;
        this.listeners = listeners;
        this.limit = limit;
        log = new SparseLog(EventQueue.class, loop::nanoTime);
    }

    /** Never refuses: admission keeps the backlog bounded. */
    public void emit(UeEvent event) {
        add(event);
    }

    /** A peer can flap without admission, so its events stop at twice the limit. The view of peers stays true. */
    public void emit(PeerEvent event) {
        if (backlog() < 2L * limit) {
            add(event);
        }
    }

    private void add(Event event) {
        batch.add(event);
        if (batch.size() == 1) {
            loop.execute(this::flush);
        }
    }

    public void flush() {
        if (!batch.isEmpty()) {
            List<Event> events = batch;
            batch = new ArrayList<>();
            handedOver.addAndGet(events.size());
            loop.sideline().execute(() -> deliver(events));
        }
    }

    private void deliver(List<Event> events) {
        for (Event event : events) {
            for (Consumer<? super Event> listener : listeners) {
                try {
                    listener.accept(event);
                } catch (Throwable fault) {
                    log.error("A listener threw on " + event.type(), fault);
                }
            }
        }
        handedOver.addAndGet(-events.size());
    }

    public int backlog() {
        return handedOver.get() + batch.size();
    }

    public boolean isHalfFull() {
        return 2L * backlog() >= limit;
    }

    public boolean isFull() {
        return backlog() >= limit;
    }
}
