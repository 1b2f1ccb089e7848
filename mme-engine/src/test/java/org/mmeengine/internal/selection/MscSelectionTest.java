package org.mmeengine.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.cancelled;
import static org.mmeengine.rig.PeerMessages.complete;
import static org.mmeengine.rig.PeerMessages.reject;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.Samples;
import org.mmeengine.api.BreakerSettings;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.Msc;
import org.mmeengine.api.MscBuilder;
import org.mmeengine.api.MscSelector;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Area;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;

class MscSelectionTest {
    private Rig rig = new Rig(engine -> engine.sv(Rig.twoMscs().build()));
    private int ues;

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    private static MscBuilder msc(String address) {
        return Msc.builder().address(Endpoint.parse(address));
    }

    private void use(MscBuilder... mscs) {
        rig = new Rig(engine -> engine.sv(
                Rig.sv().mscs(Stream.of(mscs).map(MscBuilder::build).toList()).build()));
    }

    /** Starts a handover for a new UE, and gives the MSC that was asked. */
    private ScriptedPeer next() {
        UeId ue = Samples.ue(ues++);
        rig.submit(ue, Samples.start().build());
        return rig.engine
                        .view(ue)
                        .join()
                        .orElseThrow()
                        .procedures()
                        .get(0)
                        .peer()
                        .equals(rig.msc.endpoint)
                ? rig.msc
                : rig.msc2;
    }

    private String breaker() {
        return rig.engine.peers().join().get(0).breaker();
    }

    @Test
    void loadIsSharedByWeight() {
        use(msc("127.0.0.2").weight(3), msc("127.0.0.4"), msc("127.0.0.9").weight(0));

        assertThat(IntStream.range(0, 1000).filter(i -> next() == rig.msc).count())
                .isBetween(700L, 800L);
        assertThat(rig.msc.datagrams.size() + rig.msc2.datagrams.size()).isEqualTo(1000);
    }

    @Test
    void theAreaComesBeforeThePriority() {
        use(
                msc("127.0.0.2").areas(List.of(Area.parse("001-01:0-0x1233"), Area.parse("001-001"))),
                msc("127.0.0.4").priority(9).areas(List.of(Area.parse("001-01:0x1234"))));
        assertThat(next()).isSameAs(rig.msc2);

        rig.submit(Samples.start()
                .target(SrvccTarget.geran(Plmn.parse("310-410"), 1, 1))
                .build());
        assertThat(rig.events())
                .containsExactly(new SrvccFailed(Rig.UE, FailureReason.NO_MSC, null, null, 11, false, null));
    }

    @ParameterizedTest
    @CsvSource({"73,,1", "72,3,1", "94,5,1", "120,,1", "94,,0", "94,7,0", "73,7,0", "94,9,0", "73,10,0", "69,,0"})
    void onlyARejectionThatAnotherMscCouldMendFallsBack(int cause, Integer srvccCause, int fallbacks) {
        next().answer(reject(cause, srvccCause));

        assertThat(rig.msc2.take()).hasSize(fallbacks);
        assertThat(rig.events()).hasSize(1 - fallbacks);
    }

    @Test
    void aFallbackReusesTheKeysButNotTheTeid() {
        next().answer(reject(73, null));

        Message first = rig.msc.take().get(0);
        Message second = rig.msc2.take().get(0);
        assertThat(second.get(Ies.EUTRAN_MM_CONTEXT)).isEqualTo(first.get(Ies.EUTRAN_MM_CONTEXT));
        assertThat(second.get(Ies.TEID_C)).isNotEqualTo(first.get(Ies.TEID_C));
    }

    @Test
    void oneDeadlineCoversAllMscs() {
        rig = new Rig(engine ->
                engine.sv(Rig.twoMscs().prepareTimeout(Duration.ofSeconds(4)).build()));
        next();

        rig.seconds(4);

        assertThat(rig.eventTypes()).containsExactly("srvcc-failed");
        assertThat(rig.msc2.last(MessageType.PS_TO_CS_CANCEL_NOTIFICATION)).isNotNull();
        assertThat(rig.milestones)
                .extracting(Milestone::name, Milestone::peer)
                .containsExactly(
                        tuple("attempt", rig.msc.endpoint),
                        tuple("fallback", rig.msc.endpoint),
                        tuple("failed", rig.msc2.endpoint));
    }

    @Test
    void stiFromTheMscLeftBehindMattersOnlyIfTheUeStays() {
        rig.submit(Samples.start().build());
        rig.seconds(3);
        rig.msc.answer(cancelled(16, true));
        assertThat(rig.events()).isEmpty();

        rig.msc2.answer(reject(94, 7));

        assertThat(rig.eventTypes()).containsExactly("srvcc-failed", "srvcc-notification-due");
    }

    @Test
    void theBreakerSteersAroundAFailingMscAndTriesItAgainLater() {
        IntStream.range(0, 5).forEach(i -> {
            next().answer(reject(73, null));
            rig.msc2.answer(reject(94, 7));
        });
        assertThat(breaker()).isEqualTo("open");
        assertThat(next()).isSameAs(rig.msc2);

        rig.seconds(31);
        assertThat(next()).isSameAs(rig.msc);
        assertThat(next()).as("one trial at a time").isSameAs(rig.msc2);
        rig.msc.answer(accept());
        assertThat(breaker()).isEqualTo("closed");
    }

    @Test
    void aTrialThatIsCancelledDoesNotJamTheBreaker() {
        IntStream.range(0, 5).forEach(i -> next().answer(reject(73, null)));
        rig.seconds(31);
        rig.submit(Samples.start().build());
        rig.submit(CancelSrvcc.builder().build());
        rig.msc.answer(cancelled(16, false));

        assertThat(next()).isSameAs(rig.msc);
    }

    @Test
    void theOnlyMscIsTriedEvenWhenItsBreakerIsOpen() {
        use(msc("127.0.0.2"));
        IntStream.range(0, 5).forEach(i -> next().answer(reject(73, null)));
        rig.events();

        next().answer(accept());

        assertThat(breaker()).isEqualTo("open");
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared");
    }

    @Test
    void anMscWhosePathIsDownIsPassedOver() {
        rig.msc.answersEcho = false;
        rig.seconds(63);

        assertThat(next()).isSameAs(rig.msc2);
    }

    @Test
    void aDrainedMscFinishesItsHandoversAndGetsNoNewOnes() {
        ScriptedPeer first = next();
        rig.engine.drainMsc(first.endpoint).join();

        assertThat(next()).isSameAs(rig.msc2);
        first.answer(accept());
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared");

        rig.engine.resumeMsc(first.endpoint).join();
        assertThat(next()).isSameAs(first);
        assertThatThrownBy(rig.engine.drainMsc(rig.accessNode.endpoint)::join).hasMessageContaining("not a known MSC");
    }

    @Test
    void aSelectorMayAnswerLaterWithAnMscThatIsNotConfigured() {
        CompletableFuture<List<Msc>> lookup = new CompletableFuture<>();
        rig = new Rig(engine -> engine.mscSelector((ue, target) -> lookup));
        rig.submit(Samples.start().build());
        rig.seconds(1);

        lookup.complete(List.of(Msc.at("127.0.0.4")));
        rig.seconds(0);
        rig.msc2.answer(accept());
        rig.msc2.request(complete(rig.msc2));

        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared", "srvcc-completed");
    }

    @Test
    void aSelectorThatThrowsOrFailsOrGivesNullFailsThatHandover() {
        for (MscSelector broken : List.<MscSelector>of(
                (ue, target) -> null,
                (ue, target) -> CompletableFuture.completedFuture(null),
                (ue, target) -> CompletableFuture.failedFuture(new IOException()),
                (ue, target) -> {
                    throw new IllegalStateException();
                })) {
            rig = new Rig(engine -> engine.mscSelector(broken));
            rig.submit(Samples.start().build());
            assertThat(((SrvccFailed) rig.events().get(0)).reason()).isEqualTo(FailureReason.NO_MSC);
        }
    }

    @Test
    void aBreakerMovesWithTimeAloneAndNoQuestionMovesIt() {
        try (Rig rig = new Rig()) {
            for (int i = 0; i < 5; i++) {
                rig.submit(Samples.ue(i), Samples.start().build());
                rig.msc.answer(PeerMessages.reject(73, null));
            }
            List<String> states = new ArrayList<>();
            for (int seconds : List.of(29, 2, 28, 2)) {
                rig.seconds(seconds);
                states.add(rig.engine.peers().join().get(0).breaker());
                rig.engine
                        .explainSelection(Rig.UE, Samples.start().build().target())
                        .join();
                assertThat(rig.engine.peers().join().get(0).breaker()).isEqualTo(states.get(states.size() - 1));
            }
            assertThat(states).containsExactly("open", "half-open", "half-open", "closed");
        }
    }

    @Test
    void aHostsRegistryHasTheBreakerWhichCountsSlowResponsesAndCanBeForcedOpen() {
        CircuitBreakerRegistry registry = CircuitBreakerRegistry.ofDefaults();
        BreakerSettings settings = BreakerSettings.builder()
                .window(2)
                .minimumCalls(2)
                .slowCall(Duration.ofMillis(300))
                .openFor(Duration.ofSeconds(5))
                .build();
        try (Rig rig = new Rig(engine -> engine.circuitBreakers(registry)
                .sv(Rig.twoMscs().breaker(settings).build()))) {
            CircuitBreaker breaker = registry.find("msc-127.0.0.2:2123").orElseThrow();
            for (int i = 0; i < 2; i++) {
                rig.submit(Samples.ue(i), Samples.start().build());
                rig.seconds(0.4);
                rig.msc.answer(PeerMessages.accept());
            }
            assertThat(breaker.getState()).isEqualTo(CircuitBreaker.State.OPEN);
            rig.seconds(5);
            assertThat(breaker.getState()).isEqualTo(CircuitBreaker.State.HALF_OPEN);

            breaker.transitionToForcedOpenState();
            rig.seconds(60);
            rig.submit(Samples.start().build());
            assertThat(rig.msc2.last(MessageType.PS_TO_CS_REQUEST)).isNotNull();
        }
        assertThat(registry.getAllCircuitBreakers()).isEmpty();
    }
}
