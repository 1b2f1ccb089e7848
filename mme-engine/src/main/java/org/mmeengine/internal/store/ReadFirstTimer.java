package org.mmeengine.internal.store;

import java.time.Duration;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/** A timer that, once due, lets the loop take what has arrived. So nobody is blamed for a pause of this process. */
public final class ReadFirstTimer implements Timer {
    private final Timer timer;
    private boolean cancelled;

    public ReadFirstTimer(Loop loop, Duration delay, Runnable task) {
        timer = loop.schedule(
                delay,
                () -> loop.afterReading(() -> {
                    if (!cancelled) {
                        task.run();
                    }
                }));
    }

    @Override
    public void cancel() {
        cancelled = true;
        timer.cancel();
    }
}
