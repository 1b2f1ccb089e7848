package org.mmeengine.transport;

import java.io.UncheckedIOException;
import java.net.BindException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.VirtualTime;

/**
 * A network in memory, on {@link VirtualTime}. Datagrams arrive as time is advanced. One seed gives one run: the same
 * losses, TEIDs and bytes. It has no wildcard addresses. Not for several threads at once.
 */
public final class InMemoryNetwork implements Transport {
    private static final int FIRST_FREE_PORT = 49_152;

    private final VirtualTime time = new VirtualTime();
    private final Map<Endpoint, Receiver> receivers = new HashMap<>();
    private final Set<IpAddress> cutOff = new HashSet<>();
    private final SplittableRandom seeds;
    private final SplittableRandom luck;
    private double loss;
    private double duplication;
    private long minDelay;
    private long maxDelay;

    /** A perfect network, with no delay. */
    public InMemoryNetwork(long seed) {
        seeds = new SplittableRandom(seed);
        luck = seeds.split();
    }

    /** Loses each datagram with this probability. */
    public InMemoryNetwork loss(double probability) {
        loss = probability(probability, "loss");
        return this;
    }

    /** Delivers each datagram twice with this probability. */
    public InMemoryNetwork duplication(double probability) {
        duplication = probability(probability, "duplication");
        return this;
    }

    /** Delays each datagram by a random time in this range, which also reorders them. */
    public InMemoryNetwork delay(Duration min, Duration max) {
        Check.that(
                !min.isNegative() && min.compareTo(max) <= 0,
                "delay",
                "must run from a minimum of 0 or more up to a maximum");
        minDelay = min.toNanos();
        maxDelay = max.toNanos();
        return this;
    }

    /** Loses everything from and to this address, until it is healed. */
    public void partition(IpAddress address) {
        cutOff.add(address);
    }

    /** Ends a partition. */
    public void heal(IpAddress address) {
        cutOff.remove(address);
    }

    private static double probability(double value, String field) {
        Check.that(value >= 0 && value <= 1, field, "must be 0 to 1");
        return value;
    }

    @Override
    public VirtualTime loop() {
        return time;
    }

    @Override
    public RandomGenerator random() {
        return seeds.split();
    }

    @Override
    public Port bind(Endpoint wanted, Receiver receiver) {
        Endpoint local = wanted;
        for (int port = FIRST_FREE_PORT;
                wanted.port() == 0 && (local.port() == 0 || receivers.containsKey(local));
                port++) {
            local = new Endpoint(wanted.address(), port);
        }
        if (receivers.putIfAbsent(local, receiver) != null) {
            throw new UncheckedIOException("cannot bind " + local + ": it is in use", new BindException());
        }
        return new MemoryPort(local, receiver);
    }

    private void carry(Endpoint from, Endpoint to, byte[] payload) {
        if (luck.nextDouble() < loss || cutOff.contains(from.address()) || cutOff.contains(to.address())) {
            return;
        }
        for (int copies = luck.nextDouble() < duplication ? 2 : 1; copies > 0; copies--) {
            time.schedule(Duration.ofNanos(luck.nextLong(minDelay, maxDelay + 1)), () -> {
                Receiver receiver = receivers.get(to);
                if (receiver != null) {
                    receiver.receive(from, payload);
                }
            });
        }
    }

    @Override
    public void close() {
        receivers.clear();
    }

    private final class MemoryPort implements Port {
        private final Endpoint local;
        private final Receiver receiver;
        private boolean open = true;

        MemoryPort(Endpoint local, Receiver receiver) {
            this.local = local;
            this.receiver = receiver;
        }

        @Override
        public Endpoint local() {
            return local;
        }

        @Override
        public void send(Endpoint to, byte[] payload) {
            if (open
                    && payload.length <= MAX_DATAGRAM
                    && to.address().isV6() == local.address().isV6()) {
                carry(local, to, payload);
            }
        }

        /** Its datagrams have no IP header. */
        @Override
        public void mark(int dscp) {}

        @Override
        public void close() {
            if (open) {
                open = false;
                receivers.remove(local, receiver);
            }
        }
    }
}
