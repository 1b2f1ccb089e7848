package org.mmeengine.transport;

import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.Loop;

/** A transport that passes every call on to another. A subclass overrides what it wants to change or to see. */
public abstract class ForwardingTransport implements Transport {
    private final Transport inner;

    /** Closing this closes {@code inner}. */
    protected ForwardingTransport(Transport inner) {
        this.inner = inner;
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
    public Port bind(Endpoint local, Receiver receiver) {
        return inner.bind(local, receiver);
    }

    @Override
    public boolean hasAddress(IpAddress address) {
        return inner.hasAddress(address);
    }

    @Override
    public void close() {
        inner.close();
    }

    /** A socket that passes every call on to another. */
    public abstract static class ForwardingPort implements Port {
        private final Port inner;

        /** Closing this closes {@code inner}. */
        protected ForwardingPort(Port inner) {
            this.inner = inner;
        }

        @Override
        public Endpoint local() {
            return inner.local();
        }

        @Override
        public void send(Endpoint to, byte[] payload) {
            inner.send(to, payload);
        }

        @Override
        public void mark(int dscp) {
            inner.mark(dscp);
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
