package org.mmeengine.api;

import java.util.Map;

/**
 * Holds events for readers that fetch them in their own time, as over HTTP. The engine refuses new procedures before
 * the buffer is full, and its store keeps every event that the buffer still has.
 */
public interface EventBuffer {
    /**
     * Called before any event, and again after {@code MmeEngine.discardState}, when the buffer starts afresh.
     *
     * @param firstId the id of the first event that it will get
     * @param nextId the id of the first new event; those before it are stored ones
     * @param places the readers' places, as {@code MmeEngine.keepPlace} stored them
     */
    void open(long firstId, long nextId, Map<String, Long> places);

    /** Takes the next event, before the listeners and on their thread. After a restart the stored events come first. */
    void add(Envelope envelope);

    /**
     * The share of the buffer that the events which a reader still needs would take, with so many more; 0 if no reader
     * holds any back. Ordinary procedures are refused from 0.9, and emergency and priority calls from 2. Those in
     * progress go on, so the buffer must stretch rather than drop. It is called on the engine's thread: do not block.
     */
    double load(int moreEvents);

    /** The id of the oldest event that it has or, with none, of the next. It is called on the engine's thread. */
    long oldestId();
}
