package org.mmeengine.internal.gtp;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.PathDown;
import org.mmeengine.api.PathUp;
import org.mmeengine.api.PeerRestarted;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Timer;

/** The path to one peer, and its restarts (TS 23.007 18 and 20). */
public final class Peer {

    /** The procedures that are told of a restart or failure in one turn of the loop. */
    private static final int SLICE = 256;

    /** The Echoes that claims of a restart may cause between two periodic ones, so that a flood of claims causes none. */
    private static final int MAX_CHECKS = 4;

    /** Whether the peer answers. */
    public enum PathState {
        UNKNOWN,
        UP,
        DOWN
    }

    final Endpoint endpoint;

    /** How many lists have it: the settings of each interface, and DNS. */
    int listings;

    @Nullable
    String name;

    Restarts restarts;
    int failures;

    /** How often the path has been down for the limit. */
    int expiries;

    /** Whether it has answered a request that carried our restart counter. */
    boolean knowsOurCounter;

    private final GtpNode node;
    private final Retry retry;
    private final PeerBinding ring;

    /** Its own, so that no flood of other lines hides a change of this path. */
    private final SparseLog log;

    private PathState path = PathState.UNKNOWN;
    private int checks;
    private boolean heardSinceEcho;
    private @Nullable Timer nextEcho;
    private @Nullable Transaction echo;
    private Timer downLimit = () -> {};
    private int attached;
    private int untold;

    Peer(GtpNode node, Endpoint endpoint, Retry retry, Restarts restarts) {
        this.restarts = restarts;
        this.node = node;
        this.endpoint = endpoint;
        this.retry = retry;

        log = new SparseLog(Peer.class, node.socket.loop::nanoTime);
        ring = new PeerBinding(this, reason -> {});
    }

    public PathState path() {
        return path;
    }

    public @Nullable Integer restartCounter() {
        return restarts.counter;
    }

    /** Sends an Echo Request now and after each interval, however busy the path is. */
    void probe() {
        probeLater();
        checks = 0;
        if (echo == null) {
            sendEcho();
        }
    }

    private void sendEcho() {
        heardSinceEcho = false;
        long sent = node.socket.loop.nanoTime();
        try {
            echo = node.echo(endpoint, retry, result -> echoed(result, sent));
        } catch (RuntimeException e) {
            node.socket.log.error("An Echo Request could not be sent", e);
        }
    }

    boolean awaitsEcho() {
        return echo != null;
    }

    void probeLater() {
        if (nextEcho != null) {
            nextEcho.cancel();
        }
        nextEcho = node.socket.loop.schedule(node.peers().echoInterval, this::probe);
    }

    private void echoed(Result result, long sent) {
        echo = null;
        Integer counter = result.get(Ies.RECOVERY);
        if (counter != null) {
            judge(() -> restarts.inEchoResponse(counter, sent));
        } else if (result.failure() == FailureReason.TIMEOUT && !heardSinceEcho && path != PathState.DOWN) {
            path = PathState.DOWN;
            failures++;
            log.warn("The path to {} is down", this);
            node.events.accept(new PathDown(endpoint));
            tellProcedures();
            awaitDownLimit();
        }
    }

    /** Again and again, as procedures may begin while the path is down. */
    private void awaitDownLimit() {
        Duration limit = node.peers().pathDownLimit;
        if (limit != null) {
            downLimit = node.socket.loop.schedule(limit, () -> {
                expiries++;
                tellProcedures();
                awaitDownLimit();
            });
        }
    }

    /** Any valid message shows that the path works. */
    void heard(Message message, Endpoint from) {
        heardSinceEcho = true;
        if (path == PathState.DOWN) {
            downLimit.cancel();
            log.info("The path to {} is up", this);
            node.events.accept(new PathUp(endpoint));
        }
        path = PathState.UP;
        Integer counter = message.get(Ies.RECOVERY);
        if (counter != null && message.type().reply() != null) {
            judge(() -> restarts.inRequest(counter, from.equals(endpoint)));
        } else if (counter != null && message.type() != MessageType.ECHO_RESPONSE) {
            judge(() -> restarts.inReply(counter));
        }
    }

    private void judge(Supplier<Restarts.Finding> reading) {
        int generation = restarts.generation;
        Integer before = restarts.counter;
        Restarts.Finding finding = reading.get();
        if (generation != restarts.generation || !Objects.equals(before, restarts.counter)) {
            node.peers().changed();
        }
        // In both cases an Echo that is under way could still be answered from before the restart.
        if (finding == Restarts.Finding.RESTARTED) {
            closeEcho();
            checks = 0;
            knowsOurCounter = false;
            log.warn("{} has restarted", this);
            node.events.accept(new PeerRestarted(endpoint));
            tellProcedures();
        } else if (finding == Restarts.Finding.ASK
                && (generation != restarts.generation || echo == null)
                && checks++ < MAX_CHECKS) {
            closeEcho();
            sendEcho();
        }
    }

    void tellProcedures() {
        if (untold == 0 && attached > 0) {
            node.socket.loop.execute(this::tellSlice);
        }
        untold = attached;
    }

    /**
     * Turns the ring once in all, and lets the loop serve its sockets between slices. It waits for a host that is behind,
     * as an event for each of a million sessions would fill the backlog and so refuse calls.
     */
    private void tellSlice() {
        boolean waits = node.hostIsBehind.getAsBoolean();
        for (int i = 0; !waits && i < SLICE && untold > 0 && attached > 0; i++, untold--) {
            PeerBinding first = ring.next;
            first.unlink();
            first.linkBefore(ring);
            first.settle();
        }
        if (untold > 0 && attached > 0) {
            node.socket.loop.schedule(waits ? Duration.ofMillis(10) : Duration.ofNanos(1), this::tellSlice);
        } else {
            untold = 0;
        }
    }

    PeerBinding attach(Consumer<PeerNews> listener) {
        PeerBinding binding = new PeerBinding(this, listener);
        binding.linkBefore(ring);
        attached++;
        return binding;
    }

    void detached() {
        attached--;
        endIfUnused();
    }

    void endIfUnused() {
        if (attached == 0 && listings == 0) {
            stop();
            node.peers().forget(this);
        }
    }

    @Override
    public String toString() {
        return name == null ? endpoint.toString() : name + " (" + endpoint + ")";
    }

    void stop() {
        downLimit.cancel();
        if (nextEcho != null) {
            nextEcho.cancel();
        }
        closeEcho();
    }

    private void closeEcho() {
        if (echo != null) {
            echo.close();
            echo = null;
        }
    }
}
