package org.mmeengine.api;

import java.time.Duration;
import org.mmeengine.internal.check.Check;

/**
 * The circuit breaker of each MSC: {@code mme.sv.breaker.*}. While it is open, handovers go to another MSC if there is one.
 *
 * @param failureRate the percentage of failed Requests, or of slow ones, at which it opens; 50
 * @param window how many of the latest Requests count; 10
 * @param minimumCalls how many there must have been; 5
 * @param openFor how long it stays open, and then waits for a trial call before it closes; 30 s
 * @param slowCall a Request is slow if its Response takes longer; 60 s, so that none is
 */
@WithBuilder
public record BreakerSettings(int failureRate, int window, int minimumCalls, Duration openFor, Duration slowCall) {
    public BreakerSettings {
        Check.range(failureRate, 1, 100, "failureRate");
        Check.range(window, 1, 10_000, "window");
        Check.range(minimumCalls, 1, window, "minimumCalls");
        Check.timer(openFor, "openFor");
        Check.timer(slowCall, "slowCall");
    }

    /** A builder that holds the defaults. */
    public static BreakerSettingsBuilder builder() {
        return BreakerSettingsBuilder.builder()
                .failureRate(50)
                .window(10)
                .minimumCalls(5)
                .openFor(Duration.ofSeconds(30))
                .slowCall(Duration.ofSeconds(60));
    }
}
