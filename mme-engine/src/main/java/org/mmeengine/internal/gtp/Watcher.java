package org.mmeengine.internal.gtp;

import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Endpoint;

/** Is shown the messages of one exchange, by whoever knows what that exchange is about. */
@FunctionalInterface
public interface Watcher {
    Watcher NONE = (passage, peer, message) -> {};

    /** Which way a message went, and whether it was the first copy. */
    enum Passage {
        SENT,
        SENT_AGAIN,
        RECEIVED,
        RECEIVED_AGAIN
    }

    void saw(Passage passage, Endpoint peer, Message message);
}
