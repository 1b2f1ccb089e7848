package org.mmeengine.app.service;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateChange;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.transport.Datagram;

/** What has happened to one UE: the latest steps, oldest first. */
final class Trace {
    private static final int MOST_STEPS = 1000;
    private static final int MOST_OCTETS = 4 << 20;

    enum Kind {
        COMMAND,
        REFUSAL,
        EVENT,
        MESSAGE,
        TRANSITION;

        @JsonValue
        String label() {
            return Names.of(this);
        }
    }

    /**
     * A rung of the ladder. It shows no IE but the cause, as even a transparent container may hold keys.
     *
     * @param from for a message its source, and for a transition the state before
     * @param transition its place in the chart that is the step's name
     * @param datagram for the capture file alone
     */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    record Step(
            Instant time,
            Kind kind,
            String name,
            @Nullable String detail,
            @Nullable String from,
            @Nullable String to,
            @Nullable Integer transition,
            @JsonIgnore @Nullable Datagram datagram) {

        static Step of(Kind kind, String name, @Nullable String detail) {
            return new Step(Instant.now(), kind, name, detail, null, null, null, null);
        }

        static Step of(StateChange change) {
            return new Step(
                    Instant.now(),
                    Kind.TRANSITION,
                    change.chart(),
                    change.trigger(),
                    change.from(),
                    change.to(),
                    change.transition() < 0 ? null : change.transition(),
                    null);
        }

        static Step of(Datagram datagram, Message message) {
            Cause cause = message.get(Ies.CAUSE);
            return new Step(
                    datagram.time(),
                    Kind.MESSAGE,
                    message.type().title(),
                    cause == null ? null : "cause " + cause.value(),
                    datagram.from().toString(),
                    datagram.to().toString(),
                    null,
                    datagram);
        }

        private int octets() {
            return datagram == null ? 0 : datagram.payload().length();
        }
    }

    /** The steps, and how many before them are no longer kept. */
    record View(List<Step> steps, long dropped) {}

    private final Deque<Step> steps = new ArrayDeque<>();
    private int octets;
    private long dropped;

    synchronized void add(Step step) {
        steps.addLast(step);
        octets += step.octets();
        while (steps.size() > MOST_STEPS || octets > MOST_OCTETS) {
            octets -= steps.removeFirst().octets();
            dropped++;
        }
    }

    synchronized View view() {
        return new View(List.copyOf(steps), dropped);
    }
}
