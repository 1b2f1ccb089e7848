package org.mmeengine.app.lab.scenario.run.driver;

import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.StateStore;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.Transport;

/** One engine's view of the network and the store, from its start to its end. Once it is killed, nothing that it does comes out. */
final class CrashInjector extends ForwardingTransport {
    private final Runnable onCrash;
    private volatile ScenarioStep.@Nullable Moment killAt;
    private volatile boolean dead;

    /** {@code onDeath} runs on the loop. */
    CrashInjector(Transport network, Runnable onCrash) {
        super(network);
        this.onCrash = onCrash;
    }

    void kill(ScenarioStep.Moment when) {
        killAt = when;
        crashAt(ScenarioStep.Moment.NOW);
    }

    private void crashAt(ScenarioStep.Moment moment) {
        if (killAt == moment && !dead) {
            dead = true;
            loop().execute(onCrash);
        }
    }

    boolean isDead() {
        return dead;
    }

    StateStore guard(InMemoryStateStore store) {
        return new StateStore() {
            @Override
            public void write(List<Change> changes) {
                crashAt(ScenarioStep.Moment.BEFORE_COMMIT);
                if (!dead) {
                    store.write(changes);
                }
                crashAt(ScenarioStep.Moment.AFTER_COMMIT);
            }

            @Override
            public boolean open() {
                return store.open();
            }

            @Override
            public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) {
                store.read(firstKey, lastKey, reader);
            }

            @Override
            public void clear() {
                store.clear();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        return new ForwardingPort(super.bind(local, receiver)) {
            @Override
            public void send(Endpoint to, byte[] payload) {
                if (!dead) {
                    super.send(to, payload);
                }
            }
        };
    }

    /** The network outlives it. */
    @Override
    public void close() {}
}
