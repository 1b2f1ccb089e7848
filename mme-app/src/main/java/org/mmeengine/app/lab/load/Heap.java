package org.mmeengine.app.lab.load;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Readings of this JVM's memory, in bytes. */
public final class Heap {
    private Heap() {}

    /** With garbage. */
    public static long used() {
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** After a full collection. */
    public static long live() {
        ManagementFactory.getMemoryMXBean().gc();
        return used();
    }

    /** By all live threads, since each began. */
    static long allocated() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                .filter(bytes -> bytes > 0)
                .sum();
    }
}
