package org.mmeengine.app.lab.scenario.run.network;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;

/** What outlasts one scenario against real nodes: our own counters, and what we have learnt of the nodes. Use it on the loop. */
public final class LabSession {
    private static final int SEQUENCES = 0x800000;

    /** Long enough for a T3 of 4 s. */
    private static final Duration WAIT_FOR_UNKNOWN_T3 = Duration.ofSeconds(5);

    /** The same octets sooner than this were doubled by the network. */
    private static final Duration LEAST_T3 = Duration.ofMillis(50);

    private static final Duration MARGIN = Duration.ofMillis(250);

    private final @Nullable Duration givenT3;

    /** By whether the interface is S101. */
    private final Map<Boolean, Duration> seenT3 = new HashMap<>();

    private final Map<MessageType, Duration> slowest = new EnumMap<>(MessageType.class);
    private final Map<Endpoint, Integer> restartCounters = new HashMap<>();
    private int lastSequence;
    private boolean heard;

    /** Such a reply has no sequence number that would tie it to its scenario. */
    int versionRepliesOwed;

    /** A real node remembers the requests of an earlier run, so the sequence numbers start at random. */
    public LabSession(RandomGenerator random, @Nullable Duration givenT3) {
        lastSequence = random.nextInt(SEQUENCES);
        this.givenT3 = givenT3;
    }

    /** The most significant bit stays 0 (TS 29.274 7.6). */
    public int nextSequence() {
        lastSequence = (lastSequence + 1) % SEQUENCES;
        return lastSequence;
    }

    /** The one that our node at this socket has told last. */
    int restartCounter(Endpoint ours, int otherwise) {
        return restartCounters.getOrDefault(ours, otherwise);
    }

    void told(Endpoint ours, int counter) {
        restartCounters.put(ours, counter);
    }

    void sawReply() {
        heard = true;
    }

    /** Whether a real node has replied to anything, however late. */
    public boolean isHeard() {
        return heard;
    }

    void sawRepeat(MessageType type, Duration after) {
        if (after.compareTo(LEAST_T3) >= 0) {
            seenT3.merge(type.isS101(), after, LabSession::longer);
        }
    }

    /** How long it takes to be sure that the node does not repeat this request. */
    public Duration waitForRepeat(MessageType type) {
        Duration t3 = givenT3 != null ? givenT3 : seenT3.get(type.isS101());
        return t3 == null ? WAIT_FOR_UNKNOWN_T3 : withMargin(t3);
    }

    /** A step has waited so long for this message. */
    public void took(MessageType type, Duration time) {
        slowest.merge(type, time, LabSession::longer);
    }

    /** How long it takes to be sure that the node does not send this message, by the times that it did. */
    public Duration waitFor(MessageType type) {
        return withMargin(slowest.getOrDefault(type, Duration.ZERO));
    }

    private static Duration withMargin(Duration time) {
        return time.plus(time.dividedBy(4)).plus(MARGIN).truncatedTo(ChronoUnit.MILLIS);
    }

    public static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) >= 0 ? one : other;
    }
}
