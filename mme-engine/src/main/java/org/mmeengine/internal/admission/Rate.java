package org.mmeengine.internal.admission;

import io.github.resilience4j.ratelimiter.RateLimiter;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import java.time.Duration;
import org.mmeengine.time.Loop;

/**
 * So many permits in each second of the loop's clock. Resilience4j's limiter can read only the system's, so each second
 * gets a limiter of its own.
 */
final class Rate {
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    private final RateLimiterConfig config;
    private final Loop loop;
    private final long origin;
    private RateLimiter limiter;
    private long second;

    Rate(int permits, Loop loop) {
        this.loop = loop;
        config = RateLimiterConfig.custom()
                .limitForPeriod(permits)
                .limitRefreshPeriod(Duration.ofDays(1))
                .timeoutDuration(Duration.ZERO)
                .build();
        origin = loop.nanoTime();
        limiter = RateLimiter.of("admission", config);
    }

    boolean permits() {
        long now = (loop.nanoTime() - origin) / SECOND;
        if (now != second) {
            second = now;
            limiter = RateLimiter.of("admission", config);
        }
        return limiter.acquirePermission();
    }
}
