package org.mmeengine.internal.selection;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.mmeengine.api.BreakerSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;

/** Gives each MSC its circuit breaker from the registry, on the loop's clock. */
public final class Breakers {
    private final CircuitBreakerRegistry registry;
    private final CircuitBreakerConfig config;

    public Breakers(CircuitBreakerRegistry registry, BreakerSettings settings, Loop loop) {
        this.registry = registry;
        CircuitBreakerConfig.Builder builder = CircuitBreakerConfig.custom()
                .slidingWindowSize(settings.window())
                .minimumNumberOfCalls(settings.minimumCalls())
                .failureRateThreshold(settings.failureRate())
                .slowCallRateThreshold(settings.failureRate())
                .slowCallDurationThreshold(settings.slowCall())
                .waitDurationInOpenState(settings.openFor())
                .permittedNumberOfCallsInHalfOpenState(1);
        try {
            builder.clock(((InstantSource) loop::now).withZone(ZoneOffset.UTC));
        } catch (NoSuchMethodError olderResilience4j) {
            // It reads the system's clock. On virtual time the loop's timer ends the wait all the same.
        }
        config = builder.build();
    }

    CircuitBreaker of(Endpoint msc) {
        return registry.circuitBreaker("msc-" + msc, config);
    }

    /** One that the host has configured stays. */
    @SuppressWarnings("ReferenceEquality")
    void remove(CircuitBreaker breaker) {
        if (breaker.getCircuitBreakerConfig() == config) {
            registry.remove(breaker.getName());
        }
    }
}
