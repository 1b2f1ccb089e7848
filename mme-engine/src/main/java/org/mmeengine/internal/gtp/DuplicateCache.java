package org.mmeengine.internal.gtp;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Limits;
import org.mmeengine.internal.store.AppendLog;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.model.Endpoint;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/**
 * The replies that we gave, for requests that come again (TS 29.274 7.6). A request is known by a 64-bit fingerprint
 * of its source and content. Replies are appended to pages that expire whole, so millions of them are no work for the
 * garbage collector.
 */
final class DuplicateCache {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int PAGE_OCTETS = 8192;
    private static final int ENTRY_HEADER = Long.BYTES + Character.BYTES;

    /** A page takes replies for this share of the window, by which they may outlast it. */
    private static final int PAGES_PER_WINDOW = 25;

    private final Loop loop;
    private final int capacity;
    private final long window;
    private final AppendLog stored;
    long seed;
    private final FingerprintIndex pageOf = new FingerprintIndex();
    private final Int2ObjectLinkedOpenHashMap<Page> pages = new Int2ObjectLinkedOpenHashMap<>();
    private int newest;
    private @Nullable Timer expiry;

    /** Entries of fingerprint, length and reply. */
    private record Page(ByteBuffer entries, long closes) {}

    DuplicateCache(OutboundSocket socket, Limits limits, long seed) {
        loop = socket.loop;
        this.seed = seed;
        capacity = limits.duplicateCache();
        window = limits.duplicateWindow().toNanos();
        stored = socket.journal.log(RecordKind.REPLIES, this::oldestNeeded);
    }

    private long oldestNeeded() {
        return loop.now().minusNanos(window).toEpochMilli();
    }

    /** Takes back the replies that a peer may still ask for. */
    void restore() {
        long oldest = oldestNeeded();
        stored.restore((in, given) -> {
            long fingerprint = in.number();
            byte[] reply = in.octets();
            if (given >= oldest && replyTo(fingerprint) == null) {
                remember(fingerprint, reply);
            }
        });
    }

    /** With the peer's restarts in it, so that what it sent before one is no longer recognised. */
    long fingerprint(Endpoint from, int restarts, int sequence, byte[] datagram, boolean piggybacked) {
        long hash = mix(piggybacked ? ~seed : seed, (long) restarts << 34 | (long) datagram.length << 16 | from.port());
        return FingerprintIndex.key(mix(mix(hash, from.address().toArray()), datagram), sequence);
    }

    private static long mix(long hash, byte[] octets) {
        int at = 0;
        for (; octets.length - at >= Long.BYTES; at += Long.BYTES) {
            hash = mix(hash, (long) WORDS.get(octets, at));
        }
        long tail = 1;
        for (; at < octets.length; at++) {
            tail = tail << 8 | (octets[at] & 0xff);
        }
        return mix(hash, tail);
    }

    private static long mix(long hash, long word) {
        return HashCommon.murmurHash3(hash ^ word);
    }

    byte @Nullable [] replyTo(long fingerprint) {
        int page = pageOf.get(fingerprint);
        if (page == FingerprintIndex.NONE) {
            return null;
        }
        ByteBuffer entries = pages.get(page).entries;
        int at = 0;
        while (entries.getLong(at) != fingerprint) {
            at = after(entries, at);
        }
        byte[] reply = new byte[entries.getChar(at + Long.BYTES)];
        entries.get(at + ENTRY_HEADER, reply);
        return reply;
    }

    private static int after(ByteBuffer entries, int at) {
        return at + ENTRY_HEADER + entries.getChar(at + Long.BYTES);
    }

    /** Rejections get only half of the room, so that a flood of bad requests leaves the rest to real work. */
    void keep(long fingerprint, byte[] reply, boolean rejection) {
        if (rejection && size() >= capacity / 2) {
            return;
        }
        stored.add(loop.now().toEpochMilli(), out -> out.number(fingerprint).octets(reply));
        remember(fingerprint, reply);
    }

    private void remember(long fingerprint, byte[] reply) {
        if (size() >= capacity) {
            dropOldestPage();
        }
        long now = loop.nanoTime();
        int needed = ENTRY_HEADER + reply.length;
        Page page = pages.get(newest);
        if (page == null || page.entries.remaining() < needed || now - page.closes > 0) {
            page = new Page(ByteBuffer.allocate(Math.max(PAGE_OCTETS, needed)), now + window / PAGES_PER_WINDOW);
            newest = (newest + 1) & Integer.MAX_VALUE;
            pages.put(newest, page);
        }
        page.entries.putLong(fingerprint).putChar((char) reply.length).put(reply);
        pageOf.put(fingerprint, newest);
        if (expiry == null) {
            expire();
        }
    }

    private void expire() {
        expiry = null;
        while (!pages.isEmpty()) {
            long left = pages.get(pages.firstIntKey()).closes + window - loop.nanoTime();
            if (left > 0) {
                expiry = loop.schedule(Duration.ofNanos(left), this::expire);
                return;
            }
            dropOldestPage();
        }
    }

    private void dropOldestPage() {
        ByteBuffer entries = pages.removeFirst().entries;
        for (int at = 0; at < entries.position(); at = after(entries, at)) {
            pageOf.remove(entries.getLong(at));
        }
    }

    int size() {
        return pageOf.size();
    }

    /** The last tenth is for the work in progress. */
    boolean isCrowded() {
        return size() >= capacity - capacity / 10;
    }

    void clear() {
        pages.clear();
        pageOf.clear();
        if (expiry != null) {
            expiry.cancel();
            expiry = null;
        }
    }
}
