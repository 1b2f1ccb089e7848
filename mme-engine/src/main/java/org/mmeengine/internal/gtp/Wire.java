package org.mmeengine.internal.gtp;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** The socket as the parts of a node share it, with the accounting for what goes wrong on it. */
final class Wire {
    final Loop loop;
    final EngineObserver observer;
    final SparseLog log;
    Transport.@Nullable Port port;

    Wire(Loop loop, EngineObserver observer) {
        this.loop = loop;
        this.observer = observer;
        log = new SparseLog(GtpNode.class, loop::nanoTime);
    }

    void send(Endpoint to, byte[] datagram) {
        if (port != null) {
            port.send(to, datagram);
        }
    }

    void drop(String reason, Endpoint from, Object what) {
        observer.dropped(reason);
        log.info("Dropped a datagram from {} ({}): {}", from, reason, what);
    }
}
