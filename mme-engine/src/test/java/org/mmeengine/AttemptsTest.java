package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.Submission;
import org.mmeengine.api.SubmissionBuilder;
import org.mmeengine.api.UeEvent;
import org.mmeengine.api.UeView;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.Rig;
import org.mmeengine.transport.InMemoryNetwork;

/** Attempt ids, commands that are bound to one, idempotency keys, and the list of UEs. */
class AttemptsTest {
    private static final Command CANCEL = CancelSrvcc.builder().build();

    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final List<Envelope> events = new ArrayList<>();
    private final MmeEngine engine = MmeEngine.builder()
            .transport(network)
            .sv(Rig.sv().build())
            .s101(Rig.s101().build())
            .limits(Limits.builder().idempotencyKeys(3).build())
            .envelopeListener(events::add)
            .build();

    private static SubmissionBuilder start() {
        return Submission.builder(Rig.UE, Samples.start().build());
    }

    private String give(SubmissionBuilder submission) {
        return engine.submit(submission.build())
                .handle((attempt, refusal) -> refusal instanceof CommandRefusedException refused
                        ? refused.kind().name()
                        : attempt.orElse(""))
                .join();
    }

    @Test
    void aLateCancelDoesNotEndTheNextAttempt() {
        String first = give(start());
        network.loop().advance(Duration.ofSeconds(3));
        String second = give(start());

        assertThat(give(Submission.builder(Rig.UE, CANCEL).attempt(first))).isEqualTo("WRONG_STATE");
        assertThat(give(Submission.builder(Rig.UE, CANCEL).attempt(second)))
                .isEqualTo(second)
                .isNotEqualTo(first);
        network.loop().advance(Duration.ofSeconds(3));
        assertThat(events)
                .filteredOn(told -> told.event() instanceof UeEvent)
                .extracting(
                        told -> told.event().type(),
                        Envelope::attempt,
                        told -> told.time().toString())
                .containsExactly(
                        tuple("srvcc-failed", first, "2026-01-01T00:00:03Z"),
                        tuple("srvcc-cancelled", second, "2026-01-01T00:00:06Z"));
    }

    @Test
    void aKeyGetsItsFirstAnswerUntilItsWindowEnds() {
        String first = give(start().key("k").digest(Bytes.parse("01")));
        network.loop().advance(Duration.ofSeconds(299));

        assertThat(give(start().key("k").digest(Bytes.parse("01")))).isEqualTo(first);
        assertThat(give(start().key("k").digest(Bytes.parse("02")))).isEqualTo("KEY_REUSED");
        assertThat(engine.view(Rig.UE).join()).isEmpty();
        network.loop().advance(Duration.ofSeconds(2));
        assertThat(give(start().key("k").digest(Bytes.parse("02")))).isNotIn(first, "KEY_REUSED");
    }

    @Test
    void aRefusalIsRememberedTooAndTheKeysAreBounded() {
        assertThat(give(Submission.builder(Rig.UE, CANCEL).key("early"))).isEqualTo("NOT_FOUND");
        give(start());
        assertThat(give(Submission.builder(Rig.UE, CANCEL).key("early"))).isEqualTo("NOT_FOUND");

        IntStream.range(0, 10).forEach(i -> give(start().key("more" + i)));
        assertThat(engine.inspect().join().tables()).containsEntry("idempotency-keys", 3);
    }

    @Test
    void pagingGivesEachUeOnceWhileOthersComeAndGo() {
        IntStream.range(0, 100)
                .forEach(i -> give(Submission.builder(
                        Samples.ue(2 * i),
                        i % 3 == 0 ? Samples.start().build() : Samples.uplink().build())));
        List<UeId> seen = new ArrayList<>();

        for (List<UeView> page = engine.views(null, 7).join();
                !page.isEmpty();
                page = engine.views(seen.get(seen.size() - 1), 7).join()) {
            page.forEach(view -> seen.add(view.ue()));
            give(Submission.builder(seen.get(seen.size() - 1), new ReleaseUe()));
            give(Submission.builder(
                    Samples.ue(2 * seen.size() % 200 + 1), Samples.uplink().build()));
        }

        assertThat(seen)
                .doesNotHaveDuplicates()
                .containsAll(
                        IntStream.range(0, 100).mapToObj(i -> Samples.ue(2 * i)).toList());
    }

    @Test
    void aKeyWithoutADigestCannotBeUsedForAnotherUe() {
        Rig rig = new Rig();
        Function<UeId, CompletableFuture<Optional<String>>> start = ue -> rig.engine.submit(
                Submission.builder(ue, Samples.start().build()).key("k").build());
        Optional<String> first = start.apply(Samples.ue(1)).join();

        assertThat(start.apply(Samples.ue(1)).join()).isEqualTo(first);
        assertThatThrownBy(start.apply(Samples.ue(2))::join)
                .cause()
                .hasFieldOrPropertyWithValue("kind", CommandRefusedException.Kind.KEY_REUSED);
        assertThat(rig.milestones).extracting(Milestone::attempt).containsExactly(first.orElseThrow());
        assertThat(rig.changes).extracting(StateChange::attempt).containsOnly(first.orElseThrow());
    }

    @Test
    void aKasmeCannotHaveTheIdentifierForNoKey() {
        assertThatThrownBy(() -> EpsSecurity.ofKasme(7, Key.parse(Samples.KASME), 1))
                .hasMessageContaining("eksi must be 0 to 6");
    }
}
