package org.mmeengine.internal.engine;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.Loop;
import org.mmeengine.transport.Transport;

/** Whoever has the address serves. This tells a standby when its addresses have come, and an owner when one has gone. */
final class AddressWatch {
    private static final Duration INTERVAL = Duration.ofMillis(20);

    private final Transport transport;
    private final Loop loop;
    private final List<IpAddress> addresses;
    private final SparseLog log;

    /** The loop's timers stop when the engine closes. */
    AddressWatch(Transport transport, Loop loop, List<IpAddress> addresses) {
        this.transport = transport;
        this.loop = loop;
        this.addresses = addresses;
        log = new SparseLog(Core.LOGGER, loop::nanoTime);
    }

    /** Runs the task on the loop, once, when all are here, or with false when one is not. Any thread may call it. */
    void when(boolean present, Runnable task) {
        loop.execute(() -> lookLater(present, task));
    }

    private void lookLater(boolean present, Runnable task) {
        loop.schedule(INTERVAL, () -> {
            if (is(present)) {
                task.run();
            } else {
                lookLater(present, task);
            }
        });
    }

    private boolean is(boolean present) {
        try {
            return addresses.stream().allMatch(transport::hasAddress) == present;
        } catch (UncheckedIOException e) {
            log.warn("The machine's addresses cannot be read: {}", e.toString());
            return false;
        }
    }
}
