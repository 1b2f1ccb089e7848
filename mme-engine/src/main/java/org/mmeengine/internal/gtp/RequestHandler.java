package org.mmeengine.internal.gtp;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.observe.MessageObserver;
import org.mmeengine.model.Endpoint;

/** Takes the requests of one interface. */
@FunctionalInterface
public interface RequestHandler {
    /** Takes a valid request that is no duplicate. It must be answered, now or within a bounded time. */
    void serve(Request request);

    /** The peer's TEID for rejecting a faulty request, if the header's TEID tells it; else 0. */
    default int peerTeid(Message faulty) {
        return 0;
    }

    /** The peer whose open procedure a request fits, if any, for a request from an address that is not trusted. */
    default @Nullable Endpoint expectedSender(Message request) {
        return null;
    }

    /** For a request that no procedure has taken: a repeated or faulty one, or one that finds no context. */
    default MessageObserver observerOf(Message request) {
        return MessageObserver.NONE;
    }
}
