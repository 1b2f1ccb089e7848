package org.mmeengine.internal.admission;

import io.github.resilience4j.ratelimiter.RateLimiter;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import java.time.Duration;
import org.mmeengine.time.Loop;

/**
 * So many permits a second. Resilience4j's limiter refreshes them by the system's clock, and its public API takes no other. So on
 * virtual time, and only there, each second gets a limiter of its own.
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
                .limitRefreshPeriod(loop.usesSystemClock() ? Duration.ofSeconds(1) : Duration.ofDays(1))
                .timeoutDuration(Duration.ZERO)
                .build();
        origin = loop.nanoTime();
        limiter = RateLimiter.of("admission", config);
    }

    boolean permits() {
        long now = loop.usesSystemClock() ? 0 : (loop.nanoTime() - origin) / SECOND;
        if (now != second) {
            second = now;
            limiter = RateLimiter.of("admission", config);
        }
        return limiter.acquirePermission();
    }
}
