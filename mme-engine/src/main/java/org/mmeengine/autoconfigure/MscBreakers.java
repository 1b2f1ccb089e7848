package org.mmeengine.autoconfigure;

import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;

/**
 * The registry that has the MSCs' breakers: the host's bean, or else one of ours. Ours is no bean of that type, which would keep
 * Resilience4j's own starter from making one.
 */
record MscBreakers(CircuitBreakerRegistry registry) {}
