package org.mmeengine.app.reliability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.rig.Game;
import org.mmeengine.rig.Move;
import org.mmeengine.rig.Rig;

/**
 * Plays every ordering of a game's moves, up to a length, on the real engine. After each ordering the peers and the host
 * fall silent and the invariants are checked. No move but the timeout is made more than twice in one ordering,
 * and a mishap counts as two moves.
 */
final class RaceSearch {
    private final Game game;
    private final Consumer<MmeEngine.Builder> engine;
    private final Mishaps mishaps;
    private long orderings;

    /** What may befall the engine. */
    enum Mishaps {
        /** Pauses, outages and stray Echoes, which each count as two moves. */
        NETWORK(null),
        CRASHES(OnStoreFailure.CONTINUE),
        /** A store that fails, hangs or throws, even before the opening, and a crash while it is behind. */
        STORE_BEHIND(OnStoreFailure.CONTINUE),
        STORE_HELD(OnStoreFailure.HOLD);

        final OnStoreFailure policy;

        Mishaps(OnStoreFailure policy) {
            this.policy = policy;
        }

        boolean breaksStore() {
            return this == STORE_BEHIND || this == STORE_HELD;
        }
    }

    /** An ordering that breaks a promise. */
    record Violation(List<Move> moves, List<String> broken, String scenario) {}

    RaceSearch(Game game, Consumer<MmeEngine.Builder> engine) {
        this(game, engine, Mishaps.NETWORK);
    }

    RaceSearch(Game game, Consumer<MmeEngine.Builder> engine, Mishaps mishaps) {
        this.mishaps = mishaps;
        this.game = game;
        this.engine = game.settings.andThen(engine);
    }

    private Rig rig() {
        return Rig.demandingProgress(engine, mishaps.policy).beforeAnEcho();
    }

    long orderings() {
        return orderings;
    }

    /** Breadth first, so that the violation that it finds is a shortest one. */
    Optional<Violation> run(int movesAfterOpening) {
        List<List<Move>> level = new ArrayList<>(List.of(List.of(game.opening)));
        if (mishaps.breaksStore()) {
            for (Move fault : Move.STORE_FAULTS) {
                level.add(List.of(fault, game.opening));
            }
        }
        for (int depth = 0; depth <= movesAfterOpening; depth++) {
            List<List<Move>> playable = new ArrayList<>();
            for (List<Move> moves : (Iterable<List<Move>>)
                    (depth == 0
                                    ? level.stream()
                                    : level.stream().flatMap(start -> extensions(start, movesAfterOpening)))
                            ::iterator) {
                Rig rig = rig();
                if (!moves.stream().allMatch(move -> move.playOn(rig))
                        && rig.invariants.violations().isEmpty()) {
                    rig.network.loop().execute(rig.engine::close);
                    continue;
                }
                orderings++;
                List<String> broken = rig.finish();
                if (!broken.isEmpty()) {
                    return Optional.of(new Violation(moves, broken, scenario(moves, String.join("; ", broken))));
                }
                if (depth < movesAfterOpening) {
                    playable.add(moves);
                }
            }
            level = playable;
        }
        return Optional.empty();
    }

    private Stream<List<Move>> extensions(List<Move> moves, int movesAfterOpening) {
        long left = movesAfterOpening
                + 1L
                - moves.size()
                - moves.stream().filter(Move::isMishap).count();
        Stream<Move> own = game.moves.stream().filter(move -> !move.isMishap());
        boolean broken = moves.stream().anyMatch(Move.STORE_FAULTS::contains);
        Stream<Move> next =
                switch (mishaps) {
                    case NETWORK ->
                        game.moves.stream()
                                .filter(move -> !move.equals(Move.CRASH) && left >= (move.isMishap() ? 2 : 1));
                    case CRASHES ->
                        Stream.concat(own, Stream.concat(Stream.of(Move.CRASH), Move.CRASHES_IN_A_COMMIT.stream()));
                    case STORE_BEHIND, STORE_HELD ->
                        Stream.concat(
                                own,
                                broken
                                        ? Stream.of(Move.STORE_RECOVERS, Move.LONG_OUTAGE, Move.CRASH)
                                        : Move.STORE_FAULTS.stream());
                };
        return next.filter(move -> move.equals(Move.TIMEOUT) || Collections.frequency(moves, move) < 2)
                .map(move -> Stream.concat(moves.stream(), Stream.of(move)).toList());
    }

    /** The ordering as a scenario file, which expects the events that this engine gives. */
    String scenario(List<Move> moves, String title) {
        Rig rig = rig();
        moves.forEach(move -> move.playOn(rig));
        rig.seconds(55);
        if (rig.states().contains("hrpd-session:pre-registered")) {
            rig.submit(new ReleaseUe());
        }
        String scenario = ScenarioWriter.write(title, moves.toString(), game == Game.FALLBACK, rig.trace);
        rig.network.loop().execute(rig.engine::close);
        return scenario;
    }
}
