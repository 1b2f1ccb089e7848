package org.mmeengine.app.lab.analyse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.api.Milestone;
import org.mmeengine.api.SrvccCompletedLate;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.SummaryText;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.Chaos;
import org.mmeengine.rig.Rig;
import org.mmeengine.transport.Datagram;

/** The tracker, which sees only the wire, against the engine's own word on each call of the chaos run. */
class ChaosCaptureTest {
    private static final List<Datagram> CAPTURE = new ArrayList<>();
    private static final List<Told> TOLD = new ArrayList<>();
    private static Instant zero;

    private record Told(String procedure, String ue, long started, Outcome outcome) {}

    @BeforeAll
    static void runTheChaos() {
        Chaos chaos = new Chaos(ChartRuntime.COMPILED, null, CAPTURE::add, new Recorder() {
            @Override
            public void event(ObservedAttempt attempt, UeEvent event) {
                Outcome outcome = Outcome.of(event);
                if (outcome != null && attempt != null && !(event instanceof HrpdTransferFailed)) {
                    // A late completion corrects the outcome that came before it.
                    TOLD.removeIf(told -> event instanceof SrvccCompletedLate
                            && told.started == attempt.started
                            && told.ue.equals(attempt.ue.toString()));
                    TOLD.add(new Told(attempt.procedure, attempt.ue.toString(), attempt.started, outcome));
                }
            }

            @Override
            public void command(UeId ue, ObservedAttempt attempt, Command command, CommandRefusedException refusal) {}

            @Override
            public void message(
                    UeId ue, ObservedAttempt attempt, Direction direction, Endpoint peer, Message message) {}

            @Override
            public void transition(ObservedAttempt attempt, StateChange change) {}

            @Override
            public void milestone(ObservedAttempt attempt, Milestone milestone, Outcome outcome) {}
        });
        zero = chaos.time.now().minusNanos(chaos.time.nanoTime());
        assertThat(chaos.run()).isEmpty();
    }

    private static CallTracker track(Stream<Datagram> datagrams, List<TrackedCall> calls) {
        CallTracker tracker = new CallTracker(calls::add);
        datagrams.forEach(tracker);
        tracker.finish(Instant.MIN);
        return tracker;
    }

    /** An attempt starts when the engine reads its first message, which after a pause is later than the wire shows. */
    @Test
    void itAgreesWithTheEngineWhereverTheWireShowsTheOutcome() {
        List<TrackedCall> calls = new ArrayList<>();
        assertThat(track(CAPTURE.stream(), calls).violations()).isEmpty();
        Map<String, NavigableMap<Instant, CallRow>> rows = new HashMap<>();
        calls.stream()
                .map(TrackedCall::row)
                .forEach(row -> rows.computeIfAbsent(row.procedure() + row.ue(), any -> new TreeMap<>())
                        .put(row.started(), row));

        int compared = 0;
        List<String> differences = new ArrayList<>();
        List<Told> latestFirst = new ArrayList<>(TOLD);
        latestFirst.sort(Comparator.comparingLong(Told::started));
        Collections.reverse(latestFirst);
        for (Told told : latestFirst) {
            NavigableMap<Instant, CallRow> ofUe = rows.get(told.procedure + told.ue);
            CallRow row = ofUe.remove(ofUe.floorKey(zero.plusNanos(told.started)));
            if (!isHidden(told, row)) {
                compared++;
                if (!agree(told.outcome, row.result())) {
                    differences.add(told + "\n" + SummaryText.ladder(row));
                }
            }
        }
        assertThat(differences).isEmpty();
        assertThat(compared).isGreaterThan(TOLD.size() * 9 / 10);
        assertThat(calls)
                .filteredOn(call -> call.row().procedure().equals("ps-to-cs"))
                .hasSameSizeAs(TOLD.stream()
                        .filter(told -> told.procedure.equals("ps-to-cs"))
                        .toList());
        System.out.printf("chaos capture: %d of %d outcomes show on the wire, and all agree%n", compared, TOLD.size());
    }

    /**
     * S101 has no message for a host that gives a procedure up, so it goes on there. And an MSC that cancels a Request
     * after its last timeout has had no Response, whatever the MME makes of the Cancel.
     */
    private static boolean isHidden(Told told, CallRow row) {
        FailureReason reason = told.outcome.reason();
        boolean cancelled = told.outcome.kind() == Outcome.Kind.CANCELLED;
        return told.procedure.startsWith("hrpd")
                ? cancelled || reason == FailureReason.RELEASED || reason == FailureReason.SUPERSEDED
                : told.procedure.equals("cs-to-ps") && cancelled && row.outcome() == CallOutcome.NO_RESPONSE;
    }

    private static boolean agree(Outcome engine, CallResult wire) {
        if (engine.reason() == FailureReason.REJECTED) {
            return wire.outcome() == CallOutcome.REJECTED
                    && (engine.cause() == null || engine.cause().equals(wire.cause()));
        }
        return engine.kind() == Outcome.Kind.FAILED
                ? wire.outcome().isFailure()
                : wire.outcome() == CallResult.of(engine, true).outcome();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10, 30})
    void lossInTheCaptureIsNoViolation(int percent) {
        Random random = new Random(percent);
        CallTracker tracker =
                track(CAPTURE.stream().filter(datagram -> random.nextInt(100) >= percent), new ArrayList<>());
        assertThat(tracker.violations())
                .extracting(violation ->
                        violation.example() == null ? violation : violation + SummaryText.ladder(violation.example()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneDirectionAloneIsNoViolation(boolean fromMme) {
        CallTracker tracker = track(
                CAPTURE.stream().filter(datagram -> datagram.from().equals(Rig.MME) == fromMme), new ArrayList<>());
        assertThat(tracker.violations())
                .extracting(violation ->
                        violation.example() == null ? violation : violation + SummaryText.ladder(violation.example()))
                .isEmpty();
        assertThat(tracker.notes().get(0)).startsWith("Only one direction is seen");
    }

    @Test
    void everyKindOfCallBecomesAScenarioThatPlays() throws IOException {
        List<TrackedCall> calls = new ArrayList<>();
        track(CAPTURE.stream(), calls);
        Map<String, List<TrackedCall>> kinds = calls.stream()
                .filter(CapturedScenario::canBeMadeOf)
                .collect(Collectors.groupingBy(
                        call -> call.row().procedure() + " " + call.row().outcome()));
        Set<String> withEngine = new TreeSet<>();
        for (var kind : kinds.entrySet()) {
            for (TrackedCall call : kind.getValue().stream().limit(4).toList()) {
                if (CapturedScenario.plays(ScenarioText.of(call, true))) {
                    withEngine.add(kind.getKey());
                } else {
                    assertThat(CapturedScenario.plays(ScenarioText.of(call, false)))
                            .as(ScenarioText.of(call, false))
                            .isTrue();
                }
            }
        }
        assertThat(withEngine)
                .contains(
                        "ps-to-cs completed",
                        "ps-to-cs cancelled",
                        "ps-to-cs rejected",
                        "ps-to-cs no-completion",
                        "ps-to-cs no-response",
                        "cs-to-ps completed",
                        "cs-to-ps rejected",
                        "cs-to-ps cancelled",
                        "hrpd-handover completed",
                        "hrpd-to-eutran completed",
                        "hrpd-redirection rejected");
    }
}
