package org.mmeengine.rig;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mmeengine.api.Command;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Message;

/**
 * Something that the host, a peer or time can do to a UE. A datagram is lost by a move that is not made, and
 * reordered by one that is made late.
 *
 * @param play false if the move cannot be made now, or changes nothing: a refused command, an answer to no request
 * @param isMishap whether it befalls the engine or the network, which no scenario file can tell
 */
public record Move(String name, Predicate<Rig> play, boolean isMishap) {
    /** What peers send from now on waits in the socket, until the host or the timeout moves. */
    public static final Move PAUSE =
            mishap("pause", rig -> rig.invariants.process().pause());

    public static final Move TIMEOUT = new Move("timeout", Rig::timeout);

    public static final Move CRASH = mishap("crash", rig -> rig.crash(Crashes.Point.NOW));

    /** Each shows only with the move after it. */
    public static final List<Move> CRASHES_IN_A_COMMIT = List.of(
            mishap("crash before the next commit", rig -> rig.crash(Crashes.Point.BEFORE_COMMIT)),
            mishap("crash after the next commit", rig -> rig.crash(Crashes.Point.AFTER_COMMIT)));

    public static final List<Move> STORE_FAULTS = Stream.of(Crashes.StoreFault.values())
            .map(fault -> mishap("the store " + Names.of(fault), rig -> rig.crashes.breakStore(fault)))
            .toList();

    public static final Move STORE_RECOVERS = mishap("the store recovers", rig -> {
        boolean broken = rig.crashes.repairStore();
        rig.seconds(0.5);
        return broken;
    });

    /** Longer than every deadline. */
    public static final Move LONG_OUTAGE = mishap("45 s pass", rig -> {
        rig.seconds(45);
        return true;
    });

    public Move(String name, Predicate<Rig> play) {
        this(name, play, false);
    }

    public boolean playOn(Rig rig) {
        return play.test(rig);
    }

    static Move host(Command command) {
        return host(command.type(), command);
    }

    static Move host(String name, Command command) {
        return new Move(name, rig -> rig.offer(Rig.UE, command) == null);
    }

    static Move answer(String name, Function<Rig, ScriptedPeer> peer, Message.Builder reply) {
        return new Move(name, rig -> peer.apply(rig).answer(reply));
    }

    static Move request(
            String name, Function<Rig, ScriptedPeer> peer, Function<ScriptedPeer, Message.Builder> request) {
        return always(name, rig -> peer.apply(rig).request(request.apply(peer.apply(rig))));
    }

    static Move duplicate(Function<Rig, ScriptedPeer> peer) {
        return new Move("duplicate", rig -> peer.apply(rig).repeat());
    }

    static Move restart(Function<Rig, ScriptedPeer> peer) {
        return always("peer restart", rig -> peer.apply(rig).restart());
    }

    static Move strayEcho(Function<Rig, ScriptedPeer> peer) {
        return mishap("stray Echo", rig -> {
            peer.apply(rig).strayEcho();
            return true;
        });
    }

    static Move outage(Function<Rig, ScriptedPeer> peer, int seconds) {
        return mishap("outage", rig -> peer.apply(rig).outage(seconds));
    }

    private static Move mishap(String name, Predicate<Rig> play) {
        return new Move(name, rig -> rig.trace.add(new Rig.Mishap(name)) && play.test(rig), true);
    }

    private static Move always(String name, Consumer<Rig> play) {
        return new Move(name, rig -> {
            play.accept(rig);
            return true;
        });
    }

    @Override
    public String toString() {
        return name;
    }
}
