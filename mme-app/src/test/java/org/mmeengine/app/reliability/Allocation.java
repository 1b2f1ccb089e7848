package org.mmeengine.app.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Fails a fuzz target whose input makes an outsized allocation. */
final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocation() {}

    /** Allows the work so many megabytes. */
    static void within(int megabytes, Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        if (THREADS.getCurrentThreadAllocatedBytes() - before > (long) megabytes << 20) {
            // The first call of a path loads and instruments its classes, so only a repeat counts.
            before = THREADS.getCurrentThreadAllocatedBytes();
            work.run();
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes allocated")
                    .isLessThan((long) megabytes << 20);
        }
    }
}
