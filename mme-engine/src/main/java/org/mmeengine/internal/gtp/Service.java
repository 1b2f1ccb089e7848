package org.mmeengine.internal.gtp;

import org.mmeengine.internal.codec.Message;

/** Takes the requests of one interface. */
@FunctionalInterface
public interface Service {
    /** Takes a valid request that is no duplicate. It must be answered, now or within a bounded time. */
    void serve(Request request);

    /** The peer's TEID for rejecting a faulty request, if the header's TEID tells it; else 0. */
    default int peerTeid(Message faulty) {
        return 0;
    }
}
