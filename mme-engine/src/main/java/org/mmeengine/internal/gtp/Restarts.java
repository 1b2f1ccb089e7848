package org.mmeengine.internal.gtp;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;

/**
 * One peer's restart counter (TS 23.007 18). The counter in a reply is the peer's own word. One in a request may be
 * anyone's, and one that has fallen may be old, so each of those is only a claim until an Echo of ours confirms it.
 *
 * <p>Each claim and each restart begins a new generation. A restart loses what was attached before the generation in which its
 * counter first showed.
 */
final class Restarts {
    /** No node restarts, and serves again, in less than this. */
    private static final long QUICKEST_RESTART = Duration.ofSeconds(1).toNanos();

    /** What a counter means. */
    enum Finding {
        NOTHING,
        ASK,
        RESTARTED
    }

    @Nullable
    Integer counter;

    int count;
    int generation;
    int firstLiveGeneration;
    private @Nullable Integer claim;

    /** When we sent the latest Echo that was answered, and the latest before the restart. */
    private @Nullable Long proved;

    private @Nullable Long provedBefore;

    /** The first counter is believed only from the peer's own port. */
    Finding inRequest(int shown, boolean fromItsPort) {
        if (counter == null && fromItsPort) {
            counter = shown;
        }
        return isAhead(shown) ? claim(shown) : Finding.NOTHING;
    }

    Finding inReply(int shown) {
        if (counter == null) {
            counter = shown;
        }
        return isAhead(shown) ? restart(shown) : Finding.NOTHING;
    }

    /** The clause discards a lower counter. But a peer that has lost its own starts low, so we ask once more. */
    Finding inEchoResponse(int shown, long echoSent) {
        Finding finding;
        if (counter == null || counter == shown) {
            counter = shown;
            claim = null;
            finding = Finding.NOTHING;
        } else if (isAhead(shown) || Objects.equals(claim, shown)) {
            finding = restart(shown);
        } else {
            return claim(shown);
        }
        proved = echoSent;
        return finding;
    }

    /** Allowing for the roll-over. */
    private boolean isAhead(int shown) {
        return counter != null && (byte) (shown - counter) > 0;
    }

    private Finding claim(int shown) {
        if (!Objects.equals(claim, shown)) {
            claim = shown;
            generation++;
        }
        return Finding.ASK;
    }

    private Finding restart(int shown) {
        firstLiveGeneration = Objects.equals(claim, shown) ? generation : ++generation;
        claim = null;
        counter = shown;
        count++;
        provedBefore = proved;
        return Finding.RESTARTED;
    }

    /** Whether the latest restart is known to have come after this time. A counter shows a restart, but not when. */
    boolean cameAfter(long time) {
        return provedBefore != null && time - provedBefore <= QUICKEST_RESTART;
    }

    void save(RecordWriter out) {
        out.value(counter).number(count).number(generation).number(firstLiveGeneration);
    }

    static Restarts restore(RecordReader in) {
        Restarts restarts = new Restarts();
        restarts.counter = in.value(Integer.class);
        restarts.count = in.integer();
        restarts.generation = in.integer();
        restarts.firstLiveGeneration = in.integer();
        return restarts;
    }
}
