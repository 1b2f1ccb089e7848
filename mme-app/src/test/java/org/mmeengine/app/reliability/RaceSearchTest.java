package org.mmeengine.app.reliability;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.FaultyCharts;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.Cli;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.reliability.RaceSearch.Mishaps;
import org.mmeengine.rig.Game;
import org.mmeengine.rig.Move;
import org.mmeengine.rig.Rig;

@Tag("deep")
class RaceSearchTest {
    @TempDir
    Path folder;

    static Stream<Arguments> searches() {
        return Stream.of(Game.values())
                .flatMap(game -> Stream.of(
                        Arguments.of(
                                game, ChartRuntime.COMPILED, Mishaps.NETWORK, Integer.getInteger("search.compiled", 4)),
                        Arguments.of(
                                game, ChartRuntime.SPRING, Mishaps.NETWORK, Integer.getInteger("search.spring", 3)),
                        Arguments.of(
                                game,
                                ChartRuntime.COMPILED,
                                Mishaps.CRASHES,
                                Integer.getInteger("search.compiled", 4) - 1),
                        Arguments.of(
                                game,
                                ChartRuntime.COMPILED,
                                Mishaps.STORE_BEHIND,
                                Integer.getInteger("search.store", 2)),
                        Arguments.of(
                                game, ChartRuntime.COMPILED, Mishaps.STORE_HELD, Integer.getInteger("search.store", 2)),
                        Arguments.of(
                                game,
                                ChartRuntime.SPRING,
                                Mishaps.CRASHES,
                                Integer.getInteger("search.spring", 3) - 1)));
    }

    @ParameterizedTest
    @MethodSource("searches")
    void noOrderingBreaksAPromise(Game game, ChartRuntime runtime, Mishaps mishaps, int moves) {
        RaceSearch search = new RaceSearch(game, engine -> engine.runtime(runtime), mishaps);

        assertThat(search.run(moves).map(RaceSearch.Violation::scenario))
                .as("a scenario for ./mme run")
                .isEmpty();
        System.out.printf(
                "search: %s on %s%s, %d moves: %d orderings%n",
                game, runtime, " with " + mishaps, moves, search.orderings());
    }

    @ParameterizedTest
    @CsvSource({
        "PS_TO_CS, srvcc-msc-leg, commanded, finish, teids still has 1",
        "PS_TO_CS, srvcc-msc-leg, cancelling, cancel-unanswered, srvcc-msc-leg is left in",
        "PS_TO_CS, srvcc-ps-to-cs, preparing, release-ue, stuck behind an attempt",
        "CS_AND_PS, srvcc-ps-relocation, awaiting-voice, voice-ended, a PS relocation never ended",
        "CS_TO_PS, srvcc-cs-to-ps, completing, notified, [cs-to-ps] had no outcome",
        "REDIRECTION, hrpd-session, redirecting, redirection-failed, [redirection] had no outcome",
        "TO_EUTRAN, hrpd-to-eutran, completing, notified, [to-eutran] had no outcome"
    })
    void theSearchFindsAMissingTransition(Game game, String chart, String state, String trigger, String broken) {
        RaceSearch search = new RaceSearch(
                game,
                FaultyCharts.without(chart, state, trigger).andThen(engine -> engine.runtime(ChartRuntime.COMPILED)));

        RaceSearch.Violation violation = search.run(4).orElseThrow();

        assertThat(violation.broken()).anyMatch(promise -> promise.contains(broken));
        assertThat(ScenarioReader.read(violation.scenario().getBytes(UTF_8))).isNotNull();
    }

    /** The engine under {@code mme run} is sound, so it refuses to do what the faulty one did. */
    @Test
    void aViolationsScenarioGoesToTheLineWhereTheFaultShows() throws IOException {
        RaceSearch search =
                new RaceSearch(Game.PS_TO_CS, FaultyCharts.without("srvcc-ps-to-cs", "preparing", "release-ue"));
        Path file = Files.writeString(
                folder.resolve("violation.yaml"), search.run(2).orElseThrow().scenario());

        Cli run = Cli.run("run", file.toString());

        assertThat(run.status()).isOne();
        assertThat(run.out()).contains("violation.yaml:", "srvcc-cancelled came in place of srvcc-failed");
    }

    @ParameterizedTest
    @EnumSource
    void anyOrderingReplaysAsAScenario(Game game) throws IOException {
        SplittableRandom dice = new SplittableRandom(1);
        RaceSearch search = new RaceSearch(game, engine -> engine.runtime(ChartRuntime.COMPILED));
        for (int i = 0; i < 20; i++) {
            Rig rig = new Rig(game.settings.andThen(engine -> engine.runtime(ChartRuntime.COMPILED))).beforeAnEcho();
            List<Move> moves = new ArrayList<>();
            Stream.concat(
                            Stream.of(game.opening),
                            dice.ints(6, 0, game.moves.size()).mapToObj(game.moves::get))
                    .filter(move -> !move.isMishap() && move.playOn(rig))
                    .forEach(moves::add);
            Files.writeString(folder.resolve(i + ".yaml"), search.scenario(moves, "walk " + i));
        }

        Cli run = Cli.run("run", "--runtime", "compiled", folder.toString());

        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }
}
