package org.mmeengine.internal.selection;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.mmeengine.internal.check.Names;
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

    private static final Duration OPEN_FOR = Duration.ofSeconds(30);

    /** Its own wait never ends, as it would read the system's clock. The loop's ends it. */
    private static final CircuitBreakerConfig CONFIG = CircuitBreakerConfig.custom()
            .slidingWindowSize(10)
            .minimumNumberOfCalls(5)
            .failureRateThreshold(50)
            .waitDurationInOpenState(Duration.ofDays(3650))
            .permittedNumberOfCallsInHalfOpenState(1)
            .build();

    private final CircuitBreaker breaker;
    private final Endpoint msc;
    private final Peers peers;
    private final Loop loop;
    private Timer next = () -> {};

    MscHealth(Endpoint msc, Peers peers, Loop loop) {
        this.msc = msc;
        this.peers = peers;
        this.loop = loop;
        breaker = CircuitBreaker.of(msc.toString(), CONFIG);
    }

    /** Whether {@link #begin} would be true. */
    boolean permits() {
        if (breaker.getState() == CircuitBreaker.State.CLOSED) {
            return true;
        }
        boolean permitted = begin();
        if (permitted) {
            abandon();
        }
        return permitted;
    }

    /** If true, {@link #finish} or {@link #abandon} must follow. */
    public boolean begin() {

        return breaker.tryAcquirePermission();
    }

    /** A rejection for want of radio resources, say, comes from a healthy MSC. */
    public void finish(Result result) {
        CircuitBreaker.State before = breaker.getState();
        Integer cause = result.cause();
        if (cause == null || OWN_TROUBLE.contains(cause)) {
            breaker.onError(0, TimeUnit.NANOSECONDS, new IOException("the MSC failed"));
        } else {
            breaker.onSuccess(0, TimeUnit.NANOSECONDS);
        }
        if (breaker.getState() != before) {
            moved();
        }
    }

    /** Time alone moves it on, as a backup MSC may get no call: to half open, and if no call tries it then, to closed. */
    private void moved() {
        String name = peers.nameOf(msc);
        LOG.info("The breaker of {} is {}", name == null ? msc : name + " (" + msc + ")", breakerState());
        next.cancel();
        if (breaker.getState() != CircuitBreaker.State.CLOSED) {
            Runnable step = breaker.getState() == CircuitBreaker.State.OPEN
                    ? breaker::transitionToHalfOpenState
                    : breaker::transitionToClosedState;
            next = loop.schedule(OPEN_FOR, () -> {
                step.run();
                moved();
            });
        }
    }

    void close() {
        next.cancel();
    }

    public void abandon() {
        breaker.releasePermission();
    }

    String breakerState() {
        return Names.of(breaker.getState());
    }
}
