package org.mmeengine.app.service.records;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Command;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.observe.Direction;
import org.mmeengine.model.Endpoint;

/**
 * Something that happened to a UE: one step of a ladder. Words are made only when somebody reads it.
 *
 * @param nanoTime by the engine's clock
 * @param text why a command was refused, or what triggered a transition
 * @param transition its place in the chart that is the step's name, or -1
 */
record RecordedStep(
        long nanoTime,
        Kind kind,
        String name,
        CauseSummary causes,
        @Nullable String text,
        @Nullable String fromState,
        @Nullable String toState,
        int transition,
        @Nullable Direction direction,
        @Nullable Endpoint peer) {

    enum Kind {
        COMMAND,
        REFUSAL,
        EVENT,
        TRANSITION,
        RESTART,
        SV_MESSAGE,
        S101_MESSAGE;

        private final String label = name().endsWith("_MESSAGE") ? "message" : Names.of(this);
    }

    static RecordedStep command(long nanoTime, Command command) {
        return new RecordedStep(
                nanoTime, Kind.COMMAND, command.type(), CauseSummary.of(command), null, null, null, -1, null, null);
    }

    static RecordedStep refusal(long nanoTime, Command command, @Nullable String why) {
        return new RecordedStep(
                nanoTime, Kind.REFUSAL, command.type(), CauseSummary.NONE, why, null, null, -1, null, null);
    }

    static RecordedStep event(long nanoTime, UeEvent event) {
        return new RecordedStep(
                nanoTime, Kind.EVENT, event.type(), CauseSummary.of(event), null, null, null, -1, null, null);
    }

    static RecordedStep restart(long nanoTime) {
        String note = "the steps before it are not kept";
        return new RecordedStep(
                nanoTime, Kind.RESTART, "the engine restarted", CauseSummary.NONE, note, null, null, -1, null, null);
    }

    static RecordedStep transition(long nanoTime, StateChange change) {
        return new RecordedStep(
                nanoTime,
                Kind.TRANSITION,
                change.chart(),
                CauseSummary.NONE,
                change.trigger(),
                change.from(),
                change.to(),
                change.transition(),
                null,
                null);
    }

    static RecordedStep message(long nanoTime, Direction direction, Endpoint peer, Message message) {
        Kind kind = message.type().isS101() ? Kind.S101_MESSAGE : Kind.SV_MESSAGE;
        return new RecordedStep(
                nanoTime,
                kind,
                message.type().title(),
                CauseSummary.of(message),
                null,
                null,
                null,
                -1,
                direction,
                peer);
    }

    /** @param zero the time of day at which the engine's clock read 0 */
    Instant time(Instant zero) {
        return zero.plusNanos(nanoTime).truncatedTo(ChronoUnit.MICROS);
    }

    /** Of a message. The engine tells which of its sockets that passed. */
    Endpoint source(MmeEngine engine) {
        return isSent() ? own(engine) : requireNonNull(peer);
    }

    Endpoint destination(MmeEngine engine) {
        return isSent() ? requireNonNull(peer) : own(engine);
    }

    private boolean isSent() {
        return direction == Direction.SENT || direction == Direction.SENT_AGAIN;
    }

    private Endpoint own(MmeEngine engine) {
        return (kind == Kind.S101_MESSAGE ? engine.s101Endpoint() : engine.svEndpoint()).orElseThrow();
    }

    boolean isRepeat() {
        return direction == Direction.SENT_AGAIN || direction == Direction.RECEIVED_AGAIN;
    }

    LadderStep inWords(Instant zero, MmeEngine engine) {
        boolean message = direction != null;
        return new LadderStep(
                time(zero),
                kind.label,
                name,
                text == null ? causes.words() : text,
                message ? source(engine).toString() : fromState,
                message ? destination(engine).toString() : toState,
                transition < 0 ? null : transition,
                causes.cause(),
                causes.srvccCauseValue(),
                isRepeat(),
                causes.failed());
    }
}
