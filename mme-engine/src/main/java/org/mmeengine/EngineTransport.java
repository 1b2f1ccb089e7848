package org.mmeengine;

import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** The host's transport, with the engine's own view of its loop. */
record EngineTransport(Transport inner, Loop loop) implements Transport {
    @Override
    public RandomGenerator random() {
        return inner.random();
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        return inner.bind(local, receiver);
    }

    @Override
    public void close() {
        inner.close();
    }
}
