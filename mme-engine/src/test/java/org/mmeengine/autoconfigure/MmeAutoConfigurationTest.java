package org.mmeengine.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Event;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.Msc;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.actuate.health.Status;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.event.EventListener;

class MmeAutoConfigurationTest {
    private static final String MSC = "127.0.0.2:2123";

    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final SimulatedMsc msc = SimulatedMsc.start(network, Endpoint.parse(MSC));
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final Listener listener = new Listener();
    private final ApplicationContextRunner host = Hosts.PLAIN
            .withPropertyValues(
                    "mme.sv.bind=127.0.0.1",
                    "mme.sv.mscs[0].address=" + MSC,
                    "mme.runtime=compiled",
                    "mme.shutdown-timeout=0s")
            .withBean(Transport.class, () -> network)
            .withBean(MeterRegistry.class, () -> meters)
            .withBean(Listener.class, () -> listener);

    static final class Listener {
        final List<Event> events = new ArrayList<>();

        @EventListener
        void on(Event event) {
            events.add(event);
        }
    }

    private void start(MmeEngine engine, int ue, Duration run) {
        engine.submit(Samples.ue(ue), Samples.start().build()).join();
        network.loop().advance(run);
    }

    private double count(String name, String... tags) {
        return meters.get(name).tags(tags).counters().stream()
                .mapToDouble(Counter::count)
                .sum();
    }

    @Test
    void eitherBindAddressTurnsTheEngineOn() {
        Hosts.PLAIN.run(context -> assertThat(context).doesNotHaveBean(MmeEngine.class));
        Hosts.PLAIN.withPropertyValues("mme.s101.bind=127.0.0.1:0").run(context -> {
            assertThat(context.getBean(MmeEngine.class).s101Endpoint()).isPresent();
            assertThat(context.getBean(MmeEngine.class).svEndpoint()).isEmpty();
        });
    }

    @Test
    void eventsFromBeforeTheListenersAreRegisteredArriveInOrder() {
        host.withUserConfiguration(EagerUser.class).run(context -> {
            start(context.getBean(MmeEngine.class), 2, Duration.ZERO);
            assertThat(listener.events)
                    .extracting(Event::type)
                    .containsExactly("srvcc-prepared", "srvcc-completed", "srvcc-prepared");
        });
    }

    static final class EagerUser {
        EagerUser(MmeEngine engine, Transport network) {
            engine.submit(Samples.ue(1), Samples.start().build()).join();
            ((InMemoryNetwork) network).loop().advance(Duration.ofSeconds(1));
        }
    }

    @Test
    void aProcedureThatOutlastsTheShutdownStillGivesTheListenersItsOutcome() {
        host.run(context -> start(context.getBean(MmeEngine.class), 1, Duration.ZERO));
        assertThat(listener.events)
                .last()
                .isInstanceOfSatisfying(
                        SrvccFailed.class, failed -> assertThat(failed.reason()).isEqualTo(FailureReason.CLOSED));
    }

    @Test
    void aUsersOwnEngineWinsAndIsStillHeardAndWatched() {
        MmeEngine own = MmeEngine.builder()
                .transport(network)
                .sv(SvSettings.builder()
                        .bind(Endpoint.parse("127.0.0.9"))
                        .mscs(List.of(Msc.at(MSC)))
                        .build())
                .build();
        host.withBean("own", MmeEngine.class, () -> own).run(context -> {
            assertThat(context).getBean(MmeEngine.class).isSameAs(own);
            start(own, 1, Duration.ZERO);
            assertThat(listener.events).extracting(Event::type).containsExactly("srvcc-prepared");
            assertThat(context).hasBean("mmeHealthIndicator");
        });
    }

    @Test
    void aUsersSelectorStoreAndObserverAreUsed() {
        List<Milestone> seen = new ArrayList<>();
        host.withBean(
                        MscSelector.class,
                        () -> (ue, target) -> CompletableFuture.completedFuture(List.of(Msc.at("127.0.0.7"))))
                .withBean(RestartCounterStore.class, () -> () -> 77)
                .withBean(EngineObserver.class, () -> new EngineObserver() {
                    @Override
                    public void milestone(Milestone milestone) {
                        seen.add(milestone);
                    }
                })
                .run(context -> {
                    start(context.getBean(MmeEngine.class), 1, Duration.ZERO);
                    assertThat(context.getBean(MmeEngine.class).restartCounter())
                            .isEqualTo(77);
                    assertThat(seen).extracting(Milestone::peer).containsExactly(Endpoint.parse("127.0.0.7"));
                });
    }

    @Test
    void aLazyApplicationStillStartsItsEngine() {
        host.withInitializer(context ->
                        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor()))
                .run(context -> {
                    msc.startCsToPs(Endpoint.parse("127.0.0.1"), Samples.ue(1));
                    network.loop().advance(Duration.ZERO);
                    assertThat(listener.events).extracting(Event::type).containsExactly("cs-to-ps-requested");
                });
    }

    @Test
    void eachOutcomeIsCountedByProcedureVariantAndPeer() {
        host.run(context -> {
            MmeEngine engine = context.getBean(MmeEngine.class);
            msc.behave(MscBehaviour.builder()
                    .responseDelay(Duration.ofMillis(40))
                    .sessionTransferStarted(true)
                    .build());
            start(engine, 1, Duration.ofSeconds(1));
            start(engine, 2, Duration.ofMillis(40));
            assertThat(meters.get("mme.ues")
                            .tags("chart", "srvcc-ps-to-cs", "state", "executing")
                            .gauge()
                            .value())
                    .isOne();
            engine.submit(Samples.ue(2), CancelSrvcc.builder().build()).join();
            msc.behave(MscBehaviour.builder()
                    .rejectCause(94)
                    .srvccCause(new SrvccCause(7))
                    .sessionTransferStarted(true)
                    .build());
            start(engine, 3, Duration.ofSeconds(1));

            assertThat(count("mme.procedure.attempts", "procedure", "ps-to-cs", "variant", "cs-only", "peer", MSC))
                    .isEqualTo(3);
            assertThat(count("mme.procedure.prepared")).isEqualTo(2);
            assertThat(count("mme.procedure.completed", "cause", "none")).isOne();
            assertThat(count("mme.procedure.cancels", "sti", "true")).isOne();
            assertThat(count("mme.procedure.failures", "reason", "rejected", "cause", "94/7"))
                    .isOne();
            assertThat(meters.get("mme.procedure.preparation").timer().totalTime(TimeUnit.MILLISECONDS))
                    .isEqualTo(80);
            assertThat(meters.get("mme.ues")
                            .tags("chart", "srvcc-ps-to-cs", "state", "executing")
                            .gauge()
                            .value())
                    .isZero();
        });
    }

    @Test
    void troubleOnTheWireIsCounted() {
        host.withPropertyValues("mme.sv.mscs[1].address=127.0.0.4", "mme.sv.mscs[0].priority=1")
                .run(context -> {
                    start(context.getBean(MmeEngine.class), 1, Duration.ofSeconds(5));
                    assertThat(count("mme.procedure.fallbacks", "peer", "127.0.0.4:2123"))
                            .isOne();
                    assertThat(count("mme.gtp.retransmissions", "peer", "127.0.0.4:2123"))
                            .isPositive();

                    network.duplication(1);
                    msc.startCsToPs(Endpoint.parse("127.0.0.1"), Samples.ue(2));
                    network.bind(Endpoint.parse("127.0.0.8"), (from, payload) -> {})
                            .send(Endpoint.parse("127.0.0.1"), new byte[] {0x40, 1});
                    network.loop().advance(Duration.ZERO);
                    assertThat(count("mme.gtp.duplicates")).isOne();
                    assertThat(count("mme.gtp.drops", "reason", "too-short")).isEqualTo(2);
                });
    }

    @Test
    void peersPastTheBoundShareOneSeries() {
        EngineCounters counters = new EngineCounters(meters);
        IntStream.rangeClosed(1, 1000).forEach(port -> counters.retransmitted(Endpoint.parse("127.0.0.1:" + port)));
        assertThat(meters.get("mme.gtp.retransmissions").counters()).hasSize(257);
        assertThat(count("mme.gtp.retransmissions", "peer", "other")).isEqualTo(744);
    }

    @Test
    void aDeadPeerIsShownButOnlyTheEngineDecidesHealth() {
        msc.close();
        host.withClassLoader(new FilteredClassLoader("org.springframework.boot.health"))
                .run(context -> {
                    HealthIndicator indicator = context.getBean(HealthIndicator.class);
                    network.loop().advance(Duration.ofSeconds(10));
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
                    assertThat(indicator.health().getDetails())
                            .containsEntry("peers", List.of(Map.of("peer", MSC, "role", "msc", "path", "down")));
                    assertThat(meters.get("mme.peer.up").gauge().value()).isZero();
                    context.getBean(MmeEngine.class).drain().join();
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.OUT_OF_SERVICE);
                    context.getBean(MmeEngine.class).close();
                    assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
                });
    }

    @Test
    void healthIsGivenInTheTypesOfBoot4Too() {
        host.withClassLoader(new FilteredClassLoader("org.springframework.boot.actuate"))
                .run(context -> assertThat(
                                context.getBean(org.springframework.boot.health.contributor.HealthIndicator.class)
                                        .health()
                                        .getStatus())
                        .hasToString("UP"));
    }

    @Test
    void theEngineNeedsNeitherActuatorNorMicrometer() {
        host.withClassLoader(new FilteredClassLoader(
                        "org.springframework.boot.actuate", "org.springframework.boot.health", "io.micrometer.core"))
                .run(context -> assertThat(context)
                        .hasSingleBean(MmeEngine.class)
                        .doesNotHaveBean("mmeHealthIndicator")
                        .doesNotHaveBean("mmeCounters"));
    }
}
