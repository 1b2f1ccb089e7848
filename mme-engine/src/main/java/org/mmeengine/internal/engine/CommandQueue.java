package org.mmeengine.internal.engine;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Submission;
import org.mmeengine.model.UeId;

/**
 * The commands that wait for the loop. Each has its turn in the loop's own queue, and one that overtakes is run at the
 * start of an earlier turn. Any thread may add and ask.
 */
final class CommandQueue {
    /** A shorter queue is not worth overtaking. */
    private static final int MIN_QUEUE_TO_OVERTAKE = 16;

    private final AtomicInteger size = new AtomicInteger();
    private final Map<UeId, Integer> ues = new ConcurrentHashMap<>();
    private final Map<String, Integer> keys = new ConcurrentHashMap<>();
    private final Queue<Entry> overtakers = new ConcurrentLinkedQueue<>();

    /** What is done with a command on the loop. It does not throw. */
    interface Task {
        void run(boolean overtook);
    }

    int size() {
        return size.get();
    }

    /** A key is held until its task has run. */
    boolean holds(String key) {
        return keys.containsKey(key);
    }

    /**
     * Returns its turn, for the loop.
     *
     * @param pressing whether it may overtake, which it does unless another command of its UE waits
     */
    Runnable add(Submission submission, boolean pressing, Task task) {
        Entry entry = new Entry(submission, task);
        if (submission.key() != null) {
            keys.merge(submission.key(), 1, Integer::sum);
        }
        boolean alone = ues.merge(submission.ue(), 1, Integer::sum) == 1;
        if (size.getAndIncrement() >= MIN_QUEUE_TO_OVERTAKE && pressing && alone) {
            overtakers.add(entry);
        }
        return entry;
    }

    private static @Nullable Integer oneLess(Object name, int count) {
        return count == 1 ? null : count - 1;
    }

    private final class Entry implements Runnable {
        private final Submission submission;
        private final Task task;
        private boolean taken;

        Entry(Submission submission, Task task) {
            this.submission = submission;
            this.task = task;
        }

        /** One overtaker a turn, so that a flood of them keeps no datagram waiting. */
        @Override
        public void run() {
            Entry overtaker = overtakers.poll();
            if (overtaker != null && overtaker != this) {
                overtaker.take(true);
            }
            take(false);
        }

        private void take(boolean early) {
            if (!taken) {
                taken = true;
                size.decrementAndGet();
                ues.computeIfPresent(submission.ue(), CommandQueue::oneLess);
                task.run(early);
                if (submission.key() != null) {
                    keys.computeIfPresent(submission.key(), CommandQueue::oneLess);
                }
            }
        }
    }
}
