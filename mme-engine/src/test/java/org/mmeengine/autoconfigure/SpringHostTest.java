package org.mmeengine.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.common.KeyValue;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.Msc;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.reliability.FaultyStore;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.availability.ApplicationAvailabilityAutoConfiguration;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.AvailabilityChangeEvent;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.event.EventListener;
import org.springframework.context.event.SimpleApplicationEventMulticaster;
import org.springframework.core.annotation.Order;

/** What a Spring application gets beside the engine's bean: isolated listeners, readiness, observations and its own say. */
class SpringHostTest {
    private static final String MSC = "127.0.0.2:2123";

    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse(MSC));
    private final Listeners listeners = new Listeners();
    private final List<String> observed = new ArrayList<>();
    private final ApplicationContextRunner host = Hosts.PLAIN
            .withConfiguration(AutoConfigurations.of(ApplicationAvailabilityAutoConfiguration.class))
            .withPropertyValues("mme.sv.bind=127.0.0.1", "mme.sv.mscs[0].address=" + MSC, "mme.runtime=compiled")
            .withBean(Transport.class, () -> network, bean -> bean.setDestroyMethodName(""))
            .withBean(Listeners.class, () -> listeners);

    static final class Listeners {
        final List<String> heard = new ArrayList<>();
        boolean faulty;

        @EventListener({Event.class, Envelope.class, String.class})
        @Order(1)
        void first() {
            if (faulty) {
                throw new IllegalStateException("a listener's fault");
            }
        }

        @EventListener
        @Order(2)
        void on(Event event) {
            heard.add(event.type());
        }

        @EventListener
        @Order(2)
        void on(Envelope envelope) {
            heard.add("envelope");
        }
    }

    private String start(ApplicationContext context, int ue, Duration run) {
        String attempt = context.getBean(MmeEngine.class)
                .submit(Submission.builder(Samples.ue(ue), Samples.start().build())
                        .build())
                .join()
                .orElseThrow();
        network.loop().advance(run);
        return attempt;
    }

    @Test
    void aListenerThatThrowsKeepsOnlyTheApplicationsOwnEventsFromTheNext() {
        listeners.faulty = true;
        host.run(context -> {
            start(context, 1, Duration.ZERO);
            assertThat(listeners.heard).containsExactly("srvcc-prepared", "envelope");
            assertThatThrownBy(() -> context.publishEvent("its own")).hasMessage("a listener's fault");
        });
    }

    @Test
    void theApplicationsOwnMulticasterStays() {
        SimpleApplicationEventMulticaster own = new SimpleApplicationEventMulticaster();
        host.withBean("applicationEventMulticaster", SimpleApplicationEventMulticaster.class, () -> own)
                .run(context -> assertThat(context)
                        .getBean("applicationEventMulticaster")
                        .isSameAs(own));
    }

    @Test
    @Timeout(120)
    void aShutdownOnVirtualTimeDoesNotWaitForAnOpenHandover() {
        host.withPropertyValues("mme.shutdown-timeout=1h").run(context -> start(context, 1, Duration.ZERO));
        assertThat(listeners.heard).contains("srvcc-failed");
    }

    @Test
    void aCustomizerHasTheLastWord() {
        host.withPropertyValues("mme.restart-counter=5")
                .withBean("own", MmeEngine.Customizer.class, () -> builder -> builder.restartCounter(42))
                .run(context -> assertThat(context.getBean(MmeEngine.class).restartCounter())
                        .isEqualTo(42));
    }

    @Test
    void aStoreBeanIsUsedUnlessDurabilityIsTurnedOff() {
        InMemoryStateStore store = new InMemoryStateStore();
        ApplicationContextRunner withStore = host.withBean(StateStore.class, () -> store);
        withStore.withPropertyValues("mme.durable=false").run(context -> start(context, 1, Duration.ZERO));
        assertThat(store.records()).isEmpty();
        network.loop().advance(Duration.ofMinutes(1));

        withStore.run(context -> start(context, 2, Duration.ZERO));
        assertThat(listeners.heard).doesNotContain("srvcc-completed");
        withStore.run(context -> network.loop().advance(Duration.ofSeconds(2)));
        assertThat(listeners.heard).containsOnlyOnce("srvcc-completed");
    }

    @Test
    void storedEventsWaitForTheListenersOfTheApplicationsOwnEngine() {
        InMemoryStateStore store = new InMemoryStateStore();
        MmeEngine.Builder builder = MmeEngine.builder()
                .transport(network)
                .sv(SvSettings.builder().mscs(List.of(Msc.at(MSC))).build())
                .stateStore(store);
        msc.behave(MscBehaviour.builder().silent(true).build());
        try (MmeEngine before = builder.build()) {
            before.submit(Samples.ue(1), Samples.start().build()).join();
        }
        MmeEngine own = builder.build();
        network.loop().advance(Duration.ofMillis(200));
        host.withBean("own", MmeEngine.class, () -> own)
                .run(context -> assertThat(listeners.heard).containsExactly("srvcc-failed", "envelope"));
    }

    @Test
    void aHostMayWrapTheCountersInItsOwnObserver() {
        MeterRegistry meters = new SimpleMeterRegistry();
        EngineObserver counters = new EngineCounters(meters);
        msc.behave(MscBehaviour.builder()
                .rejectCause(94)
                .srvccCause(new SrvccCause(7))
                .build());
        host.withBean(EngineObserver.class, () -> new EngineObserver() {
                    @Override
                    public void milestone(Milestone milestone) {
                        counters.milestone(milestone);
                    }
                })
                .run(context -> start(context, 1, Duration.ZERO));
        assertThat(meters.get("mme.procedure.failures")
                        .tags("reason", "rejected", "cause", "94/7")
                        .counter()
                        .count())
                .isOne();
    }

    private static ApplicationAvailability started(ApplicationContext context) {
        AvailabilityChangeEvent.publish(context, LivenessState.CORRECT);
        AvailabilityChangeEvent.publish(context, ReadinessState.ACCEPTING_TRAFFIC);
        return context.getBean(ApplicationAvailability.class);
    }

    @Test
    void aDrainingEngineMakesTheApplicationUnreadyAndLeavesItLive() {
        host.run(context -> {
            ApplicationAvailability availability = started(context);
            assertThat(availability.getReadinessState()).isEqualTo(ReadinessState.ACCEPTING_TRAFFIC);
            context.getBean(MmeEngine.class).drain().join();
            assertThat(availability.getReadinessState()).isEqualTo(ReadinessState.REFUSING_TRAFFIC);
            assertThat(availability.getLivenessState()).isEqualTo(LivenessState.CORRECT);
        });
    }

    @Test
    void theApplicationMayRefuseTrafficItself() {
        host.run(context -> {
            ApplicationAvailability availability = started(context);
            AvailabilityChangeEvent.publish(context, ReadinessState.REFUSING_TRAFFIC);
            assertThat(availability.getReadinessState()).isEqualTo(ReadinessState.REFUSING_TRAFFIC);
        });
    }

    @ParameterizedTest
    @CsvSource({"continue, ACCEPTING_TRAFFIC", "hold, REFUSING_TRAFFIC"})
    void aFailingStoreTakesReadinessOnlyWhileItHoldsTheEngine(String policy, ReadinessState meanwhile) {
        AtomicBoolean full = new AtomicBoolean();
        InMemoryStateStore disk = new InMemoryStateStore();
        StateStore store = new FaultyStore(disk, changes -> {
            if (full.get()) {
                throw new IOException("the disk is full");
            }
            disk.write(changes);
        });
        host.withPropertyValues("mme.store.on-failure=" + policy)
                .withBean(StateStore.class, () -> store)
                .run(context -> {
                    ApplicationAvailability availability = started(context);
                    MmeEngine engine = context.getBean(MmeEngine.class);
                    full.set(true);
                    var unused = engine.submit(Samples.ue(1), Samples.start().build());
                    network.loop().advance(Duration.ofSeconds(2));
                    assertThat(engine.inspect().join().store().problem()).isNotNull();
                    assertThat(availability.getReadinessState()).isEqualTo(meanwhile);
                    full.set(false);
                    network.loop().advance(Duration.ofMinutes(1));
                    assertThat(availability.getReadinessState()).isEqualTo(ReadinessState.ACCEPTING_TRAFFIC);
                });
    }

    private ApplicationContextRunner observedHost() {
        ObservationRegistry registry = ObservationRegistry.create();
        registry.observationConfig().observationHandler(new ObservationHandler<>() {
            @Override
            public boolean supportsContext(Observation.Context context) {
                return true;
            }

            @Override
            public void onStart(Observation.Context context) {
                observed.add(context.getName() + " " + context.getContextualName());
            }

            @Override
            public void onEvent(Observation.Event event, Observation.Context context) {
                observed.add(event.getContextualName());
            }

            @Override
            public void onError(Observation.Context context) {
                observed.add("error " + context.getError().getMessage());
            }

            @Override
            public void onStop(Observation.Context context) {
                observed.add(context.getAllKeyValues().stream()
                        .map((KeyValue tag) -> tag.getKey() + "=" + tag.getValue())
                        .collect(Collectors.joining(" ")));
            }
        });
        return host.withBean(ObservationRegistry.class, () -> registry);
    }

    @Test
    void anAttemptIsOneObservationOverAllOfItsMscs() {
        observedHost()
                .withPropertyValues("mme.sv.mscs[1].address=127.0.0.4", "mme.sv.mscs[0].priority=1")
                .run(context -> {
                    String attempt = start(context, 1, Duration.ofSeconds(5));
                    assertThat(observed)
                            .containsExactly(
                                    "mme.attempt ps-to-cs",
                                    "fallback path-down",
                                    "prepared",
                                    "attempt=" + attempt + " cause=none outcome=completed peer=" + MSC
                                            + " procedure=ps-to-cs reason=none variant=cs-only");
                });
    }

    @Test
    void aFailureIsAnErrorAndALateCompletionOpensNoObservation() {
        msc.behave(MscBehaviour.builder().completeAfter(Duration.ofSeconds(3)).build());
        observedHost()
                .withPropertyValues("mme.sv.complete-timeout=2s")
                .run(context -> start(context, 1, Duration.ofSeconds(5)));
        assertThat(listeners.heard).contains("srvcc-completed-late");
        assertThat(observed).hasSize(4).contains("error timeout");
        assertThat(observed.get(3)).contains("outcome=failed", "reason=timeout");
    }

    @Test
    void anAttemptThatOutlivesARestartHasAnObservationInEachRun() {
        InMemoryStateStore store = new InMemoryStateStore();
        ApplicationContextRunner durable = observedHost().withBean(StateStore.class, () -> store);
        durable.run(context -> start(context, 1, Duration.ZERO));
        durable.run(context -> network.loop().advance(Duration.ofSeconds(2)));
        assertThat(observed)
                .filteredOn(line -> line.startsWith("attempt="))
                .satisfiesExactly(
                        first -> assertThat(first).contains("outcome=none"),
                        second -> assertThat(second).contains("outcome=completed"));
    }
}
