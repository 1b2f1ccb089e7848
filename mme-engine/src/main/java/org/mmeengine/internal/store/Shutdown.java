package org.mmeengine.internal.store;

import java.time.Duration;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/** The closing of a journal. It waits for the store only for as long as writes keep finishing. */
final class Shutdown {
    private enum State {
        OPEN,
        CLOSING,
        CLOSED
    }

    private final Loop loop;
    private final Duration stallTimeout;
    private State state = State.OPEN;
    private Runnable then = () -> {};
    private Timer deadline = () -> {};

    Shutdown(Loop loop, Duration stallTimeout) {
        this.loop = loop;
        this.stallTimeout = stallTimeout;
    }

    void begin(Runnable then) {
        this.then = then;
        state = State.CLOSING;
        extend();
    }

    /** A write has finished. */
    void extend() {
        if (state == State.CLOSING) {
            deadline.cancel();
            deadline = loop.schedule(stallTimeout, this::finish);
        }
    }

    void finish() {
        if (state != State.CLOSED) {
            state = State.CLOSED;
            deadline.cancel();
            then.run();
        }
    }

    boolean isClosing() {
        return state == State.CLOSING;
    }

    boolean isOver() {
        return state == State.CLOSED;
    }
}
