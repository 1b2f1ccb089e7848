package org.mmeengine.autoconfigure;

import io.github.resilience4j.micrometer.tagged.TaggedCircuitBreakerMetrics;
import io.github.resilience4j.micrometer.tagged.TaggedCircuitBreakerMetricsPublisher;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineObserver;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.actuate.health.Health;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.availability.ApplicationAvailabilityAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Readiness, metrics, observations and health for the engine, each when the application has the library for it. */
@AutoConfiguration(after = MmeAutoConfiguration.class, before = ApplicationAvailabilityAutoConfiguration.class)
@ConditionalOnSingleCandidate(MmeEngine.class)
final class MmeMonitoringAutoConfiguration {
    @Bean
    @ConditionalOnMissingBean(ApplicationAvailability.class)
    @ConditionalOnProperty(name = "management.health.mme.enabled", matchIfMissing = true)
    EngineReadiness applicationAvailability(ObjectProvider<MmeEngine> engine) {
        return new EngineReadiness(engine::getObject);
    }

    @Bean
    AttemptObservations mmeObservations(ObjectProvider<ObservationRegistry> registry) {
        return new AttemptObservations(registry.getIfUnique(() -> ObservationRegistry.NOOP));
    }

    /** The registry is looked up late, as Boot 3 and Boot 4 configure it from classes of different names. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterRegistry.class)
    static final class Metrics {
        @Bean
        EngineObserver mmeCounters(ObjectProvider<MeterRegistry> registry) {
            return new EngineCounters(registry.getIfUnique(CompositeMeterRegistry::new));
        }

        @Bean
        EngineObserver mmeTrafficCounters(ObjectProvider<MeterRegistry> registry) {
            return new TrafficCounters(registry.getIfUnique(CompositeMeterRegistry::new));
        }

        @Bean
        SmartInitializingSingleton mmeGauges(
                MmeEngine engine, ObjectProvider<MeterRegistry> registry, Environment settings) {
            return () -> registry.ifUnique(found -> {
                EngineGauges gauges = new EngineGauges(engine, found);
                gauges.register();
                if (settings.getProperty("mme.standby", Boolean.class, false)) {
                    gauges.registerRole();
                }
            });
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({MeterRegistry.class, TaggedCircuitBreakerMetrics.class})
    static final class BreakerMetrics {
        /** Unless the host exports its breakers already, as Resilience4j's starter does. */
        @Bean
        SmartInitializingSingleton mmeBreakerMetrics(
                MscBreakers breakers,
                ObjectProvider<MeterRegistry> registry,
                ObjectProvider<TaggedCircuitBreakerMetrics> bound,
                ObjectProvider<TaggedCircuitBreakerMetricsPublisher> published) {
            return () -> {
                if (bound.stream().findAny().isEmpty()
                        && published.stream().findAny().isEmpty()) {
                    registry.ifUnique(
                            TaggedCircuitBreakerMetrics.ofCircuitBreakerRegistry(breakers.registry())::bindTo);
                }
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(HealthIndicator.class)
    @ConditionalOnProperty(name = "management.health.mme.enabled", matchIfMissing = true)
    static final class Boot3Health {
        @Bean
        @ConditionalOnMissingBean(name = "mmeHealthIndicator")
        HealthIndicator mmeHealthIndicator(MmeEngine engine) {
            return () -> {
                Snapshot now = Snapshot.of(engine);
                return Health.status(now.health())
                        .withDetails(now.healthDetails())
                        .build();
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(org.springframework.boot.health.contributor.HealthIndicator.class)
    @ConditionalOnProperty(name = "management.health.mme.enabled", matchIfMissing = true)
    static final class Boot4Health {
        @Bean
        @ConditionalOnMissingBean(name = "mmeHealthIndicator")
        org.springframework.boot.health.contributor.HealthIndicator mmeHealthIndicator(MmeEngine engine) {
            return () -> {
                Snapshot now = Snapshot.of(engine);
                return org.springframework.boot.health.contributor.Health.status(now.health())
                        .withDetails(now.healthDetails())
                        .build();
            };
        }
    }
}
