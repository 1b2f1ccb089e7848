package com.example;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.tracing.handler.DefaultTracingObservationHandler;
import io.micrometer.tracing.test.simple.SimpleTracer;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.mmeengine.MmeEngine;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.test.context.TestPropertySource;

@TestPropertySource(properties = "management.health.readinessstate.enabled=true")
class MonitoringTest extends OnVirtualTime {
    @TestConfiguration
    static class Tracing {
        @Bean
        SimpleTracer tracer() {
            return new SimpleTracer();
        }

        @Bean
        DefaultTracingObservationHandler spans(SimpleTracer tracer) {
            return new DefaultTracingObservationHandler(tracer);
        }
    }

    @Autowired
    ApplicationContext spring;

    @Test
    void aHandoverIsCountedAndHasASpan(@Autowired MeterRegistry meters, @Autowired SimpleTracer tracer) {
        startHandover(Duration.ofSeconds(1));

        assertThat(meters.get("mme.procedure.completed").tag("peer", "127.0.0.2:2123").counters().stream()
                        .mapToDouble(counter -> counter.count())
                        .sum())
                .isOne();
        assertThat(tracer.onlySpan().getName()).isEqualTo("ps-to-cs");
        assertThat(tracer.onlySpan().getTags()).containsEntry("outcome", "completed");
    }

    @Test
    void readinessFollowsTheEngine(@Autowired MmeEngine engine) {
        assertThat(status("mmeHealthIndicator")).isEqualTo("UP");
        assertThat(status("readinessStateHealthIndicator")).isEqualTo("UP");
        engine.drain();
        assertThat(status("readinessStateHealthIndicator")).isEqualTo("OUT_OF_SERVICE");
    }

    /** By name, as Boot 3 and Boot 4 have HealthIndicator in different packages. */
    private Object status(String indicator) {
        return new SpelExpressionParser()
                .parseExpression("health().status.code")
                .getValue(spring.getBean(indicator));
    }
}
