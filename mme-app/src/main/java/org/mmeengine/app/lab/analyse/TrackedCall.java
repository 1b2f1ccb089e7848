package org.mmeengine.app.lab.analyse;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.CallStep;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.model.Endpoint;

/** The messages of one procedure for one UE. */
public abstract sealed class TrackedCall permits SvCall, S101Call {
    /** Later messages still count, but are neither kept nor judged. */
    static final int MAX_MESSAGES = 256;

    /** A call that has waited so long for its UE is lost, even if the capture ends there. */
    static final Duration COMPLETION_WAIT = Duration.ofSeconds(10);

    static final CallResult CUT_OFF = CallResult.cutOff("the capture ends before the call does");
    static final CallResult ONE_DIRECTION = CallResult.cutOff("the capture has one direction only");
    static final CallResult END_MISSING = CallResult.cutOff("the message that would tell is not in the capture");

    final List<Sighting> messages = new ArrayList<>(4);
    final List<SeenTransaction> exchanges = new ArrayList<>(2);

    /** Under which {@link CallIndex} has it. */
    final List<Object> keys = new ArrayList<>(3);

    /** Under which the tracker has its exchanges. */
    final List<SeenTransaction.Key> exchangeKeys = new ArrayList<>(2);

    Instant lastSeen = Instant.MIN;
    private @Nullable CallRow row;

    /** Whether nothing more is due, so that only repeats can follow. */
    abstract boolean isSettled();

    /** Whether the call's course shows that this request needed no reply, or had one that the capture missed. */
    abstract boolean excusesSilence(SeenTransaction unanswered);

    /** Marks the broken rules that only the whole call shows, and says how it ended. Null if it is no call to count. */
    abstract @Nullable CallRow conclude(Links links, Instant now);

    @Nullable
    CallRow finish(Links links, Instant now) {
        row = conclude(links, now);
        return row;
    }

    boolean isAllAnswered() {
        for (SeenTransaction exchange : exchanges) {
            if (exchange.reply == null) {
                return false;
            }
        }
        return true;
    }

    /** Whether the message comes soon enough after the last one to be a reaction to it, or to its silence. */
    boolean isOpenAt(Sighting message) {
        return Duration.between(lastSeen, message.time()).compareTo(COMPLETION_WAIT) <= 0;
    }

    /** By the order of the capture, as two messages may have one time. */
    boolean isBefore(Sighting one, Sighting other) {
        return messages.indexOf(one) < messages.indexOf(other);
    }

    public CallRow row() {
        return requireNonNull(row);
    }

    /** Its datagrams, with their keys. */
    public List<Capture.Packet> packets() {
        return messages.stream().map(message -> message.packet).toList();
    }

    /** The request that began it; null if the capture lacks that. */
    abstract @Nullable Sighting start();

    /** The number of its first frame. */
    String id() {
        Capture.Packet first = messages.get(0).packet;
        return "frame " + (first.file().isEmpty() ? "" : first.file() + ":") + first.frame();
    }

    /** A node may use several addresses and ports, but has one lifeline. */
    abstract Endpoint node(Sighting message, boolean sender);

    List<CallStep> ladder() {
        return messages.stream()
                .map(message -> new CallStep(
                        message.time(),
                        node(message, true).toString(),
                        node(message, false).toString(),
                        message.type.title(),
                        message.detail(),
                        fault(message)))
                .toList();
    }

    private static @Nullable String fault(Sighting message) {
        Rule rule = message.broken;
        if (rule == null) {
            return null;
        }
        Decoded.Fault error = message.decode().fault();
        return rule.text + (rule == Rule.MALFORMED_MESSAGE && error != null ? ": " + error.reason() : "") + " ("
                + rule.clause + ")";
    }

    /** For a request with no reply. Only its repeats prove that the requester had none either. */
    static CallResult unanswered(SeenTransaction exchange, Links links, Instant now) {
        Links.Way way = Links.Way.of(exchange.first());
        boolean visible = links.isSeen(way.back());
        // A node that is dead throughout sends nothing either, but then nothing is ever sent in reply to it.
        if (exchange.hadTimedOutBy(now) && (visible || (exchange.sends > 2 && links.of(way).replies == 0))) {
            return CallResult.of(CallOutcome.NO_RESPONSE);
        }
        return !visible ? ONE_DIRECTION : hasWaited(exchange.first(), now) ? END_MISSING : CUT_OFF;
    }

    static boolean hasWaited(Sighting since, Instant now) {
        return Duration.between(since.time(), now).compareTo(COMPLETION_WAIT) >= 0;
    }
}
