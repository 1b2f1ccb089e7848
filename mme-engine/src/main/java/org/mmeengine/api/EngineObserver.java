package org.mmeengine.api;

import org.mmeengine.model.Endpoint;

/**
 * Watches the engine's insides, for metrics and traces. Unlike a listener it is called on the engine's own thread, so
 * it must be quick and must not block or give commands. What it throws is logged and ignored.
 */
public interface EngineObserver {
    /** A procedure took a transition. */
    default void stateChanged(StateChange change) {}

    /** A procedure reached a countable step. */
    default void milestone(Milestone milestone) {}

    /** A message, such as {@code ps-to-cs-request}, was sent to a peer or received from a trusted one. Repeats count too. */
    default void message(Endpoint peer, String type, boolean sent) {}

    /** A query to DNS was answered, or came to nothing. */
    default void dnsQueried(boolean answered) {}

    /** A handover has its MSCs from DNS, with a result as in {@link Selection#dnsResult}. */
    default void dnsSelected(String result) {}

    /** A request was sent again. */
    default void retransmitted(Endpoint peer) {}

    /** A peer repeated a request, and it was not acted on again. */
    default void duplicate() {}

    /** A datagram was discarded, for a reason such as {@code stranger} or {@code unexpected-reply}. */
    default void dropped(String reason) {}

    /** A peer's request was refused with this cause. */
    default void rejected(int cause) {}

    /** New work was refused at a limit, such as {@code rate}. */
    default void overloaded(String limit) {}
}
