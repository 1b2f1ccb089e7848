package org.mmeengine.api;

import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/**
 * A transition that a procedure took.
 *
 * @param ue the UE that it concerns
 * @param chart the statechart
 * @param transition the transition's place in the chart's file, from 0; -1 when the procedure starts
 * @param trigger the command, message or timeout; empty when the procedure starts
 * @param from the state before; empty when the procedure starts
 * @param to the state after; the same for an internal transition
 * @param attempt the id of the attempt that was open before the transition, if any
 */
public record StateChange(
        UeId ue,
        String chart,
        int transition,
        String trigger,
        String from,
        String to,
        @Nullable String attempt) {
    /** One outside any attempt. */
    public StateChange(UeId ue, String chart, int transition, String trigger, String from, String to) {
        this(ue, chart, transition, trigger, from, to, null);
    }
}
