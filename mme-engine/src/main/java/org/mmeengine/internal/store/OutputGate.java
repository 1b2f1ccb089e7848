package org.mmeengine.internal.store;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The datagrams, events and answers that wait for the store, in order. */
final class OutputGate {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

    private record Output(Runnable task, long since, boolean passesAHold) {}

    private final Queue<Output> waiting = new ArrayDeque<>();

    /** How many of the oldest rest on nothing but the commit that is under way. */
    private int covered;

    void add(Runnable task, long now, boolean passesAHold) {
        waiting.add(new Output(task, now, passesAHold));
    }

    int size() {
        return waiting.size();
    }

    /** When the oldest began to wait, or with none {@code now}. */
    long since(long now) {
        return waiting.isEmpty() ? now : waiting.element().since;
    }

    /** A commit begins that has all changes so far. */
    void cover() {
        covered = waiting.size();
    }

    void releaseCovered() {
        for (; covered > 0; covered--) {
            run(waiting.remove());
        }
    }

    void releaseAll() {
        cover();
        releaseCovered();
    }

    void releaseWhatPassesAHold() {
        List<Output> passing = waiting.stream().filter(Output::passesAHold).toList();
        waiting.removeIf(Output::passesAHold);
        covered = 0;
        passing.forEach(OutputGate::run);
    }

    private static void run(Output output) {
        try {
            output.task.run();
        } catch (RuntimeException e) {
            LOG.error("What waited for the store could not be done", e);
        }
    }
}
