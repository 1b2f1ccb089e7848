package org.mmeengine.rig;

import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** A transport that shows what passes its sockets. */
public record Tap(Transport inner, Inbound inbound, BiConsumer<Endpoint, byte[]> outbound) implements Transport {
    /** Stands around the delivery of a datagram. */
    public interface Inbound {
        void receive(Endpoint from, byte[] datagram, Runnable deliver);
    }

    public static Tap outbound(Transport inner, BiConsumer<Endpoint, byte[]> outbound) {
        return new Tap(inner, (from, datagram, deliver) -> deliver.run(), outbound);
    }

    @Override
    public Loop loop() {
        return inner.loop();
    }

    @Override
    public RandomGenerator random() {
        return inner.random();
    }

    @Override
    public Transport.Port bind(Endpoint local, Transport.Receiver receiver) {
        Transport.Port port = inner.bind(
                local, (from, datagram) -> inbound.receive(from, datagram, () -> receiver.receive(from, datagram)));
        return new Transport.Port() {
            @Override
            public Endpoint local() {
                return port.local();
            }

            @Override
            public void send(Endpoint to, byte[] datagram) {
                outbound.accept(to, datagram);
                port.send(to, datagram);
            }

            @Override
            public void close() {
                port.close();
            }
        };
    }

    @Override
    public void close() {
        inner.close();
    }
}
