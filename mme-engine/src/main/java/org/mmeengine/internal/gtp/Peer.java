package org.mmeengine.internal.gtp;

import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.PathDown;
import org.mmeengine.api.PathUp;
import org.mmeengine.api.PeerRestarted;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Timer;

/** The path to one peer, and its restarts (TS 23.007 18 and 20). */
public final class Peer {
    private static final Duration ECHO_INTERVAL = Duration.ofMinutes(1);

    /** The procedures that are told of a restart or failure in one turn of the loop. */
    private static final int SLICE = 256;

    /** Whether the peer answers. */
    public enum PathState {
        UNKNOWN,
        UP,
        DOWN
    }

    final Endpoint endpoint;
    final boolean configured;
    int restarts;
    int failures;

    /** Whether it has answered a request that carried our restart counter. */
    boolean knowsOurCounter;

    private final GtpNode node;
    private final Retry retry;
    private final Attachment ring;
    private PathState path = PathState.UNKNOWN;
    private @Nullable Integer restartCounter;
    private long counterSeen;
    private long likelyRestartTime;
    private boolean heardSinceEcho;
    private @Nullable Timer nextEcho;
    private @Nullable Transaction echo;
    private int attached;
    private int untold;

    Peer(GtpNode node, Endpoint endpoint, Retry retry, boolean configured) {
        this.node = node;
        this.endpoint = endpoint;
        this.retry = retry;
        this.configured = configured;
        ring = new Attachment(this, reason -> {});
    }

    public PathState path() {
        return path;
    }

    public @Nullable Integer restartCounter() {
        return restartCounter;
    }

    /** By the loop's clock. A peer that speaks up has just restarted; one that we asked did so at any time since. */
    public long likelyRestartTime() {
        return likelyRestartTime;
    }

    /** Sends an Echo Request now and each minute, however busy the path is. */
    void probe() {
        probeLater();
        if (echo == null) {
            heardSinceEcho = false;
            try {
                echo = node.echo(endpoint, retry, this::echoed);
            } catch (RuntimeException e) {
                node.wire.log.error("An Echo Request could not be sent", e);
            }
        }
    }

    boolean awaitsEcho() {
        return echo != null;
    }

    void probeLater() {
        nextEcho = node.wire.loop.schedule(ECHO_INTERVAL, this::probe);
    }

    private void echoed(Result result) {
        echo = null;
        if (result.failure() == FailureReason.TIMEOUT && !heardSinceEcho && path != PathState.DOWN) {
            path = PathState.DOWN;
            failures++;
            node.wire.log.warn("The path to {} is down", endpoint);
            node.events.accept(new PathDown(endpoint));
            tellProcedures();
        }
    }

    /** Any valid message shows that the path works. */
    void heard(Message message) {
        heardSinceEcho = true;
        if (path == PathState.DOWN) {
            node.wire.log.info("The path to {} is up", endpoint);
            node.events.accept(new PathUp(endpoint));
        }
        path = PathState.UP;
        Integer counter = message.get(Ies.RECOVERY);
        if (counter != null) {
            compare(counter, message.type() == MessageType.ECHO_RESPONSE);
        }
    }

    /**
     * A counter that is behind, allowing for the roll-over, comes from an old message (TS 23.007 18). The answer to an
     * open Echo Request cannot be old, so there any change is a restart (TS 29.276 7.2.3).
     */
    private void compare(int counter, boolean fresh) {
        long now = node.wire.loop.nanoTime();
        if (restartCounter == null || restartCounter == counter) {
            restartCounter = counter;
            counterSeen = now;
            return;
        }
        int ahead = (counter - restartCounter) & 0xff;
        if (fresh || ahead < 128) {
            likelyRestartTime = fresh ? now - (now - counterSeen) / 2 : now;
            counterSeen = now;
            restartCounter = counter;
            restarts++;
            knowsOurCounter = false;
            // Its answer could still come from before the restart, and would then look like another one.
            closeEcho();
            node.wire.log.warn("{} has restarted", endpoint);
            node.events.accept(new PeerRestarted(endpoint));
            tellProcedures();
        }
    }

    private void tellProcedures() {
        if (untold == 0 && attached > 0) {
            node.wire.loop.execute(this::tellSlice);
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
            Attachment first = ring.next;
            first.unlink();
            first.linkBefore(ring);
            first.settle();
        }
        if (untold > 0 && attached > 0) {
            node.wire.loop.schedule(waits ? Duration.ofMillis(10) : Duration.ofNanos(1), this::tellSlice);
        } else {
            untold = 0;
        }
    }

    Attachment attach(Consumer<FailureReason> listener) {
        Attachment attachment = new Attachment(this, listener);
        attachment.linkBefore(ring);
        attached++;
        return attachment;
    }

    void detached() {
        if (--attached == 0 && !configured) {
            stop();
            node.peers().forget(this);
        }
    }

    void stop() {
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
