package org.mmeengine.internal.selection;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.mmeengine.internal.gtp.Peers;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether an MSC should get new handovers, by its circuit breaker. */
public final class MscHealth {
    /** Causes by which an MSC says that the trouble is its own (TS 29.274 table 8.4-1). */
    public static final Set<Integer> OWN_TROUBLE = Set.of(68, 72, 73, 91, 100, 120);

    private static final Logger LOG = LoggerFactory.getLogger(MscHealth.class);

    private final Breakers breakers;
    private final CircuitBreaker breaker;
    private final Endpoint msc;
    private final Peers peers;
    private final Loop loop;

    /** The Requests that the breaker has permitted, and waits to hear of. */
    private int open;

    private Timer next = () -> {};
    private volatile boolean closed;

    MscHealth(Endpoint msc, Breakers breakers, Peers peers, Loop loop) {
        this.msc = msc;
        this.breakers = breakers;
        this.peers = peers;
        this.loop = loop;
        breaker = breakers.of(msc);
        // A host may move it too, from any thread.
        breaker.getEventPublisher().onStateTransition(transition -> {
            if (!closed) {
                loop.execute(this::moved);
            }
        });
    }

    /** Whether a handover should go there. Asking changes nothing. */
    boolean permits() {
        return switch (breaker.getState()) {
            case OPEN, FORCED_OPEN -> false;
            case HALF_OPEN -> open == 0;
            default -> true;
        };
    }

    /** If true, {@link #finish} or {@link #abandon} must follow. */
    public boolean begin() {
        boolean permitted = breaker.tryAcquirePermission();
        open += permitted ? 1 : 0;
        return permitted;
    }

    /** A rejection for want of radio resources, say, comes from a healthy MSC. */
    public void finish(Result result, long nanos) {
        open--;
        Integer cause = result.cause();
        if (cause == null || OWN_TROUBLE.contains(cause)) {
            breaker.onError(nanos, TimeUnit.NANOSECONDS, new IOException("the MSC failed"));
        } else {
            breaker.onSuccess(nanos, TimeUnit.NANOSECONDS);
        }
    }

    public void abandon() {
        open--;
        breaker.releasePermission();
    }

    /** Time alone moves it on, as a backup MSC may get no call: to half open, and if no call tries it then, to closed. */
    private void moved() {
        String name = peers.nameOf(msc);
        LOG.info("The breaker of {} is {}", name == null ? msc : name + " (" + msc + ")", breakerState());
        next.cancel();
        CircuitBreaker.State state = breaker.getState();
        if (!closed && (state == CircuitBreaker.State.OPEN || state == CircuitBreaker.State.HALF_OPEN)) {
            long wait = breaker.getCircuitBreakerConfig()
                    .getWaitIntervalFunctionInOpenState()
                    .apply(1);
            next = loop.schedule(
                    Duration.ofMillis(wait),
                    state == CircuitBreaker.State.OPEN
                            ? breaker::transitionToHalfOpenState
                            : breaker::transitionToClosedState);
        }
    }

    void close() {
        closed = true;
        next.cancel();
        breakers.remove(breaker);
    }

    /** A host's registry may hold a breaker in the library's special states, which act as these do. */
    String breakerState() {
        return switch (breaker.getState()) {
            case OPEN, FORCED_OPEN -> "open";
            case HALF_OPEN -> "half-open";
            default -> "closed";
        };
    }
}
