package org.mmeengine.app.lab.load;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** A transport that loses some of what it is given to send. */
record LossyTransport(Transport inner, double loss) implements Transport {
    static Transport around(Transport inner, double loss) {
        return loss == 0 ? inner : new LossyTransport(inner, loss);
    }

    @Override
    public Transport.Port bind(Endpoint local, Transport.Receiver receiver) {
        Transport.Port port = inner.bind(local, receiver);
        SplittableRandom luck = new SplittableRandom();
        return new Transport.Port() {
            @Override
            public void send(Endpoint to, byte[] payload) {
                if (luck.nextDouble() >= loss) {
                    port.send(to, payload);
                }
            }

            @Override
            public Endpoint local() {
                return port.local();
            }

            @Override
            public void close() {
                port.close();
            }
        };
    }

    @Override
    public RandomGenerator random() {
        return inner.random();
    }

    @Override
    public Loop loop() {
        return inner.loop();
    }

    @Override
    public void close() {
        inner.close();
    }
}
