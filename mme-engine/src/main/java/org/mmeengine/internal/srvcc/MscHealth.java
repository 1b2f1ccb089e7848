package org.mmeengine.internal.srvcc;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;

/** Whether an MSC should get new handovers: its circuit breaker, and the operator's word. */
final class MscHealth {
    /** Causes by which an MSC says that the trouble is its own (TS 29.274 table 8.4-1). */
    static final Set<Integer> OWN_TROUBLE = Set.of(68, 72, 73, 91, 100, 120);

    private final CircuitBreaker breaker;
    boolean drained;

    MscHealth(Endpoint msc, Loop loop) {
        breaker = CircuitBreaker.of(
                msc.toString(),
                CircuitBreakerConfig.custom()
                        .slidingWindowSize(10)
                        .minimumNumberOfCalls(5)
                        .failureRateThreshold(50)
                        .waitDurationInOpenState(Duration.ofSeconds(30))
                        .permittedNumberOfCallsInHalfOpenState(1)
                        .clock(new LoopClock(loop))
                        .build());
    }

    /** Whether {@link #begin} would be true. */
    boolean permits() {
        boolean permitted = begin();
        if (permitted) {
            abandon();
        }
        return permitted;
    }

    /** If true, {@link #finish} or {@link #abandon} must follow. */
    boolean begin() {
        return breaker.tryAcquirePermission();
    }

    /** A rejection for want of radio resources, say, comes from a healthy MSC. */
    void finish(Result result) {
        Integer cause = result.cause();
        if (cause == null || OWN_TROUBLE.contains(cause)) {
            breaker.onError(0, TimeUnit.NANOSECONDS, new IOException("the MSC failed"));
        } else {
            breaker.onSuccess(0, TimeUnit.NANOSECONDS);
        }
    }

    void abandon() {
        breaker.releasePermission();
    }

    String breakerState() {
        return Names.of(breaker.getState());
    }

    /** The loop's time, which is virtual in tests and which setting the system's clock does not move. */
    private static final class LoopClock extends Clock {
        private final Loop loop;

        LoopClock(Loop loop) {
            this.loop = loop;
        }

        @Override
        public Instant instant() {
            return Instant.EPOCH.plusNanos(loop.nanoTime());
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }
    }
}
