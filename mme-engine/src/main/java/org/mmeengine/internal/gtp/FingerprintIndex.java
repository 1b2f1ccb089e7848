package org.mmeengine.internal.gtp;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * From a request's fingerprint to a page of the {@link DuplicateCache}. There is a small table for each run of 2,048
 * sequence numbers. Peers count upwards, so the tables in use stay in the processor's cache, and none is so large that
 * growing it stalls the loop.
 */
final class FingerprintIndex {
    static final int NONE = -1;

    private static final int RUN_BITS = 11;
    private static final int HASH_BITS = Long.SIZE - (24 - RUN_BITS);

    private final Int2ObjectOpenHashMap<Long2IntOpenHashMap> tables = new Int2ObjectOpenHashMap<>();
    private int size;

    /** The run of the sequence number, followed by as much of the hash as fits. */
    static long key(long hash, int sequence) {
        return (long) (sequence >> RUN_BITS) << HASH_BITS | hash >>> (Long.SIZE - HASH_BITS);
    }

    private static int run(long key) {
        return (int) (key >>> HASH_BITS);
    }

    int get(long key) {
        Long2IntOpenHashMap table = tables.get(run(key));
        return table == null ? NONE : table.getOrDefault(key, NONE);
    }

    void put(long key, int page) {
        Long2IntOpenHashMap table = tables.computeIfAbsent(run(key), run -> new Long2IntOpenHashMap());
        size -= table.size();
        table.put(key, page);
        size += table.size();
    }

    void remove(long key) {
        Long2IntOpenHashMap table = tables.get(run(key));
        if (table != null && table.containsKey(key)) {
            table.remove(key);
            size--;
            if (table.isEmpty()) {
                tables.remove(run(key));
            }
        }
    }

    int size() {
        return size;
    }

    void clear() {
        tables.clear();
        size = 0;
    }
}
