package org.mmeengine;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.chart.Chart;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.observe.Recorder;
import org.mmeengine.rig.Game;
import org.mmeengine.rig.Move;
import org.mmeengine.rig.Rig;

/**
 * Brings the real engine into every state of every chart, tries every command, message and timeout there, and compares
 * what happens with {@code statecharts/table.md}. On the way, every transition must be taken.
 */
class StateTableTest {
    private static final Path TABLE = Path.of("../statecharts/table.md");
    private static final Move LATE_SELECTOR = new Move("start-srvcc (selector silent)", Game.PS_TO_CS.opening.play());
    private static final Move SILENT_DNS = new Move("start-srvcc (DNS silent)", Game.PS_TO_CS.opening.play());
    private static final Move NO_MSC = new Move("start-srvcc (no MSC)", Game.PS_TO_CS.opening.play());

    private static final ArrowChecker CHECKER = new ArrowChecker();

    private record Situation(Consumer<MmeEngine.Builder> settings, List<Move> path, List<Move> next) {
        Rig play(ChartRuntime runtime) {
            AtomicReference<Rig> made = new AtomicReference<>();
            Recorder recorder = CHECKER.recorder(() -> made.get().network.loop().nanoTime());
            Rig rig = Rig.durable(
                            settings.andThen(engine -> engine.runtime(runtime).observer(recorder)))
                    .beforeAnEcho();
            made.set(rig);
            return path.stream().allMatch(move -> move.playOn(rig)) ? rig : null;
        }

        Situation then(Move move) {
            return new Situation(
                    settings, Stream.concat(path.stream(), Stream.of(move)).toList(), next);
        }
    }

    private static final Set<String> TAKEN = new HashSet<>();

    /** The shortest way into each state. */
    private static final Map<String, Situation> WAYS = new HashMap<>();

    @BeforeAll
    static void explore() {
        Queue<Situation> queue = new ArrayDeque<>();
        Stream.of(Game.values())
                .forEach(game -> queue.add(new Situation(game.settings, List.of(game.opening), game.moves)));
        queue.add(new Situation(
                engine -> engine.mscSelector((ue, target) -> new CompletableFuture<>()),
                List.of(LATE_SELECTOR),
                Game.PS_TO_CS.moves));
        queue.add(new Situation(
                engine -> engine.sv(Rig.sv().dns(DnsSettings.builder().build()).build())
                        .dnsResolver((name, type) -> new CompletableFuture<>()),
                List.of(SILENT_DNS),
                Game.PS_TO_CS.moves));
        queue.add(new Situation(engine -> engine.sv(SvSettings.builder().build()), List.of(NO_MSC), List.of()));
        queue.add(new Situation(
                engine ->
                        engine.sv(Rig.sv().prepareTimeout(Duration.ofSeconds(2)).build()),
                List.of(Game.PS_TO_CS.opening),
                List.of(Move.TIMEOUT)));
        Move emergency = new Move(
                "start-srvcc (emergency)",
                rig -> rig.offer(Rig.UE, Samples.emergency().build()) == null);
        queue.add(new Situation(
                engine -> {},
                List.of(emergency),
                Stream.of("Response 16", "timeout", "cancel-srvcc", "Complete Notification")
                        .map(Game.PS_TO_CS::move)
                        .toList()));
        for (List<Move> preparation : List.of(
                Stream.of("start-srvcc", "cancel-srvcc", "start-srvcc", "Cancel Acknowledge 16 with STI", "Response 16")
                        .map(Game.PS_TO_CS::move)
                        .toList(),
                List.of(Game.HRPD_HANDOVER.opening, Game.HRPD_HANDOVER.move("HO Ready")))) {
            List<Move> path = new ArrayList<>(preparation);
            path.add(path.size() - 1, Move.STORE_FAULTS.get(0));
            path.addAll(List.of(Move.LONG_OUTAGE, Move.STORE_RECOVERS));
            queue.add(new Situation(engine -> engine.onStoreFailure(OnStoreFailure.HOLD), path, List.of()));
        }
        Set<Object> seen = new HashSet<>();
        for (Situation situation = queue.poll(); situation != null; situation = queue.poll()) {
            Rig rig = situation.play(ChartRuntime.COMPILED);
            if (rig == null) {
                continue;
            }
            List<String> states = rig.states();
            Set<String> taken = rig.changes.stream()
                    .map(change -> change.chart() + "#" + change.transition())
                    .collect(Collectors.toSet());
            TAKEN.addAll(taken);
            Move last = situation.path.get(situation.path.size() - 1);
            if (!last.equals(Move.STORE_RECOVERS)
                    && seen.add(List.of(situation.next, states, last))
                    && states.size() < 4) {
                for (String state : states) {
                    WAYS.putIfAbsent(state, situation);
                }
                situation.next.stream()
                        .filter(move -> !move.equals(Move.PAUSE))
                        .map(situation::then)
                        .forEach(queue::add);
            }
        }
    }

    @Test
    void everyTransitionOfEveryChartIsTaken() {
        for (String name : Chart.BUNDLED) {
            assertThat(Chart.bundled(name).transitions())
                    .as(name)
                    .filteredOn(transition -> !TAKEN.contains(name + "#" + transition.index()))
                    .isEmpty();
        }
    }

    @Test
    void eachArrowNamesWhatItsTransitionSendsAndTells() {
        List<String> faults = new ArrayList<>();
        for (String name : Chart.BUNDLED) {
            Chart chart = Chart.bundled(name);
            faults.addAll(CHECKER.faults(name, -1, "the way in", chart.words()));
            for (Chart.Transition transition : chart.transitions()) {
                faults.addAll(CHECKER.faults(
                        name,
                        transition.index(),
                        "in " + transition.source() + " on " + transition.triggers(),
                        transition.words()));
                assertThat(transition.words()).as(transition.toString()).containsKey("on");
                assertThat(transition.guard() == null || transition.words().containsKey("if"))
                        .as("the guard of %s in words", transition)
                        .isTrue();
            }
            assertThat(chart.states()).noneMatch(state -> state.title().isEmpty());
        }
        assertThat(faults).isEmpty();
    }

    @Test
    void eachStateTreatsEachCommandMessageAndTimeoutAsTheTableSays() throws IOException {
        assertTable(ChartRuntime.COMPILED);
    }

    @Test
    @Tag("deep")
    void soDoesItOnSpring() throws IOException {
        assertTable(ChartRuntime.SPRING);
    }

    private static void assertTable(ChartRuntime runtime) throws IOException {
        String written = Files.readString(TABLE);
        StringBuilder table = new StringBuilder(written.substring(0, written.indexOf("\n## ")));
        for (String chart : Chart.BUNDLED) {
            for (Chart.State state : Chart.bundled(chart).leaves()) {
                if (!state.isFinal()) {
                    table.append(section(chart, state.id(), runtime));
                }
            }
        }
        Listings.assertCurrent(TABLE, table.toString());
    }

    private static String section(String chart, String state, ChartRuntime runtime) {
        Situation way = requireNonNull(WAYS.get(chart + ":" + state), state);
        Map<String, Move> moves = new LinkedHashMap<>();
        Stream.of(Game.values())
                .filter(game ->
                        game != Game.FALLBACK && (game.compareTo(Game.CS_TO_PS) <= 0) == chart.startsWith("srvcc"))
                .flatMap(game -> game.moves.stream())
                .filter(move -> !move.equals(Move.PAUSE))
                .forEach(move -> moves.putIfAbsent(move.name(), move));
        Map<String, List<String>> rows = new LinkedHashMap<>();
        moves.forEach((name, move) -> {
            try (Rig rig = way.play(runtime)) {
                String result = result(rig, move, chart);
                if (result != null) {
                    rows.computeIfAbsent(result, key -> new ArrayList<>()).add(name);
                }
            }
        });
        StringBuilder section = new StringBuilder(
                "\n## %s: %s\n\nAfter %s.\n\n| On | Goes to | Sends | Tells the host |\n|---|---|---|---|\n"
                        .formatted(
                                chart, state, way.path.stream().map(Move::name).collect(Collectors.joining(", "))));
        rows.forEach((result, names) -> section.append("| %s | %s |\n".formatted(String.join(", ", names), result)));
        return section.toString();
    }

    /** Null for an answer to a request that was never sent. */
    private static String result(Rig rig, Move move, String chart) {
        int traced = rig.trace.size();
        int changed = rig.changes.size();
        boolean played = move.playOn(rig);
        Set<String> sends = new LinkedHashSet<>();
        List<String> tells = new ArrayList<>();
        for (Object entry : rig.trace.subList(traced, rig.trace.size())) {
            if (entry instanceof Rig.Received received && received.message().type() != MessageType.ECHO_RESPONSE) {
                Cause cause = received.message().get(Ies.CAUSE);
                sends.add(received.message().type().title() + (cause == null ? "" : " " + cause.value()));
            } else if (entry instanceof UeEvent event) {
                tells.add(event.type());
            } else if (entry instanceof Rig.Submitted submitted && submitted.refusal() != null) {
                tells.add("refused: " + Names.of(submitted.refusal().kind()));
            }
        }
        String goes = rig.changes.subList(changed, rig.changes.size()).stream()
                .filter(change -> change.chart().equals(chart)
                        && !change.from().isEmpty()
                        && !change.from().equals(change.to()))
                .map(StateChange::to)
                .collect(Collectors.joining(", "));
        return rig.trace.subList(traced, rig.trace.size()).stream().allMatch(Rig.Mishap.class::isInstance) && !played
                ? null
                : String.join(" | ", goes, String.join(", ", sends), String.join(", ", tells));
    }
}
