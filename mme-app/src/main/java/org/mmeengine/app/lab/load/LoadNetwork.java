package org.mmeengine.app.lab.load;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;

/** The two ends of a measurement: over loopback with a thread each, or in memory on the caller's thread. */
public final class LoadNetwork implements LoadClock, AutoCloseable {
    public static final Endpoint ANY_PORT = Endpoint.parse("127.0.0.1:0");

    public enum Kind {
        MEMORY,
        UDP
    }

    public final Transport mme;
    public final Transport peers;
    private final @Nullable VirtualTime virtual;
    private long origin = System.nanoTime();

    public LoadNetwork(Kind kind, double loss) {
        if (kind == Kind.MEMORY) {
            InMemoryNetwork network = new InMemoryNetwork(1).loss(loss);
            mme = network;
            peers = network;
            virtual = network.loop();
        } else {
            mme = LossyTransport.around(new UdpTransport(), loss);
            peers = LossyTransport.around(new UdpTransport(), loss);
            virtual = null;
        }
    }

    @Override
    public boolean isVirtual() {
        return virtual != null;
    }

    /** Virtual time keeps pace with the clock, so that caches expire. */
    @Override
    public void pass(long nanos) {
        if (virtual == null) {
            LoadClock.super.pass(nanos);
        } else {
            virtual.advance(Duration.ofNanos(Math.max(0, nanoTime() - origin - virtual.nanoTime())));
        }
    }

    /** Virtual time jumps ahead. */
    @Override
    public void idle(Duration duration) {
        if (virtual == null) {
            LoadClock.super.idle(duration);
        } else {
            origin -= duration.toNanos();
            pass(0);
        }
    }

    @Override
    public void close() {
        mme.close();
        peers.close();
    }
}
