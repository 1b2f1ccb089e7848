package org.mmeengine.internal.observe;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.StateChange;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/**
 * An observer that is told all that is done for a UE, in order, and to which attempt it belongs. That is null outside
 * an attempt. It is called on the loop. Commands, messages and events may hold keys, which it must not keep.
 */
public interface Recorder extends AttemptObserver {
    /** Comes before what the command caused. */
    void command(
            UeId ue, @Nullable ObservedAttempt attempt, Command command, @Nullable CommandRefusedException refusal);

    void message(UeId ue, @Nullable ObservedAttempt attempt, Direction direction, Endpoint peer, Message message);

    void transition(@Nullable ObservedAttempt attempt, StateChange change);

    void event(@Nullable ObservedAttempt attempt, UeEvent event);

    /** An attempt of an earlier run goes on in this one. */
    default void resumed(ObservedAttempt attempt) {}
}
