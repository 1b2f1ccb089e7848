package org.mmeengine.internal.observe;

import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Endpoint;

/** Is shown the messages of one exchange, by whoever knows what that exchange is about. */
@FunctionalInterface
public interface MessageObserver {
    MessageObserver NONE = (direction, peer, message) -> {};

    void saw(Direction direction, Endpoint peer, Message message);
}
