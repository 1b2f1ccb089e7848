package org.mmeengine.rig;

import java.util.function.BiConsumer;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/** A transport that shows what passes its sockets. */
public final class Tap extends ForwardingTransport {
    private final Inbound inbound;
    private final BiConsumer<Endpoint, byte[]> outbound;

    public Tap(Transport inner, Inbound inbound, BiConsumer<Endpoint, byte[]> outbound) {
        super(inner);
        this.inbound = inbound;
        this.outbound = outbound;
    }

    /** Stands around the delivery of a datagram. */
    public interface Inbound {
        void receive(Endpoint from, byte[] datagram, Runnable deliver);
    }

    public static Tap outbound(Transport inner, BiConsumer<Endpoint, byte[]> outbound) {
        return new Tap(inner, (from, datagram, deliver) -> deliver.run(), outbound);
    }

    @Override
    public Transport.Port bind(Endpoint local, Transport.Receiver receiver) {
        Transport.Port port = super.bind(
                local, (from, datagram) -> inbound.receive(from, datagram, () -> receiver.receive(from, datagram)));
        return new ForwardingPort(port) {

            @Override
            public void send(Endpoint to, byte[] datagram) {
                outbound.accept(to, datagram);
                port.send(to, datagram);
            }
        };
    }
}
