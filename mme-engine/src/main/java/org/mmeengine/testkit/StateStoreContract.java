package org.mmeengine.testkit;

import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.StateStore.Change;
import org.mmeengine.model.Bytes;

/**
 * Checks a {@link StateStore} against the rules that the engine relies on. Call {@link #verify} from a test of any framework.
 * It cannot cut the power, so it does not show that a write has reached the disk.
 */
public final class StateStoreContract {
    private static final Change ONE = put(1, "01");
    private static final Change TWO = put(2, "0202");
    private static final Change THREE = put(3, "030303");

    private final Callable<? extends StateStore> connect;
    private final List<AssertionError> breaches = new ArrayList<>();
    private StateStore store;

    private interface Rule {
        void check() throws Exception;
    }

    private StateStoreContract(Callable<? extends StateStore> connect) throws Exception {
        this.connect = connect;
        store = connect.call();
    }

    /**
     * Checks each rule, and those of {@link StateStore#markBehind} if the store overrides it. <b>It deletes what the store holds.</b>
     *
     * @param connect gives an unopened store on the same data each time, as a restart does. The one before has been closed
     * @throws AssertionError that names each rule which the store breaks
     */
    public static void verify(Callable<? extends StateStore> connect) {
        List<AssertionError> breaches;
        try {
            breaches = new StateStoreContract(connect).checkAll();
        } catch (Exception e) {
            throw new AssertionError("The store cannot be made or closed: " + e, e);
        }
        if (!breaches.isEmpty()) {
            AssertionError all = new AssertionError("The store breaks these rules:\n"
                    + String.join(
                            "\n", breaches.stream().map(Throwable::getMessage).toList()));
            breaches.forEach(all::addSuppressed);
            throw all;
        }
    }

    private List<AssertionError> checkAll() throws Exception {
        check("records outlive a restart", this::recordsOutliveARestart);
        check("a write replaces and deletes", this::aWriteReplacesAndDeletes);
        check("read gives a range in the order of its keys", this::readGivesARangeInOrder);
        check("a value keeps every octet", this::aValueKeepsEveryOctet);
        check("a write may be large", this::aWriteMayBeLarge);
        check("a write makes all of its changes or none", this::aWriteIsAtomic);
        check("any thread may write", this::anyThreadMayWrite);
        check("clear deletes every record", this::clearDeletesEveryRecord);
        if (!store.getClass().getMethod("markBehind").getDeclaringClass().equals(StateStore.class)) {
            check("markBehind outlives writes and restarts", this::theMarkLasts);
            check("markWhole takes the mark back", this::markWholeTakesTheMarkBack);
            check("clear takes the mark back", this::clearTakesTheMarkBack);
        }
        store.close();
        return breaches;
    }

    /** Each rule starts with a store that holds ONE and TWO. */
    private void check(String name, Rule rule) throws Exception {
        try {
            store.open();
            store.clear();
            store.write(List.of(ONE, TWO));
            rule.check();
        } catch (Exception | AssertionError e) {
            breaches.add(
                    new AssertionError("- " + name + ": " + (e instanceof AssertionError ? e.getMessage() : e), e));
        }
        store.close();
        store = connect.call();
    }

    private void recordsOutliveARestart() throws Exception {
        expectAfterRestart(List.of(ONE, TWO));
        expectAfterRestart(List.of(ONE, TWO));
        store.write(List.of(THREE));
        expectAfterRestart(List.of(ONE, TWO, THREE));
    }

    /** The engine repeats a write whose fate it does not know, and deletes records that it never wrote. */
    private void aWriteReplacesAndDeletes() throws Exception {
        List<Change> changes = List.of(new Change(1, null), put(2, "ff"), THREE, new Change(4, null));
        store.write(changes);
        store.write(changes);
        expectAfterRestart(List.of(put(2, "ff"), THREE));
    }

    private void readGivesARangeInOrder() throws Exception {
        Change ten = put(10, "0a");
        Change high = put(1L << 56, "0b");
        Change next = put((1L << 56) + 1, "0c");
        Change last = put(Long.MAX_VALUE, "0d");
        store.write(List.of(last, next, ten, high));
        expectAfterRestart(List.of(ONE, TWO, ten, high, next, last));
        expect(2, high.key(), List.of(TWO, ten, high));
        expect(10, 10, List.of(ten));
        expect(3, 9, List.of());
    }

    private void aValueKeepsEveryOctet() throws Exception {
        byte[] octets = new byte[100_000];
        for (int i = 0; i < octets.length; i++) {
            octets[i] = (byte) i;
        }
        Change large = new Change(3, Bytes.of(octets));
        store.write(List.of(large, put(4, "0000")));
        expectAfterRestart(List.of(ONE, TWO, large, put(4, "0000")));
    }

    /** A store that was behind catches up in one write. */
    private void aWriteMayBeLarge() throws Exception {
        List<Change> many = LongStream.rangeClosed(1, 40_000)
                .mapToObj(key -> put(key, Long.toHexString(0x10_0000 + key)))
                .toList();
        store.write(many);
        expectAfterRestart(many);
    }

    /** A list that fails before its last change stands for a crash in the middle of the write. */
    private void aWriteIsAtomic() throws Exception {
        List<Change> first = List.of(new Change(1, null), put(2, "ff"), THREE);
        try {
            store.write(new AbstractList<>() {
                @Override
                public Change get(int index) {
                    if (index >= first.size()) {
                        throw new IllegalStateException("the write is cut short");
                    }
                    return first.get(index);
                }

                @Override
                public int size() {
                    return first.size() + 1;
                }
            });
        } catch (IOException | RuntimeException cutShort) {
            if (restart()) {
                expect(1, Long.MAX_VALUE, List.of(ONE, TWO));
            }
            return;
        }
        throw new AssertionError("write returned before it had read all of its changes");
    }

    private void anyThreadMayWrite() throws Exception {
        FutureTask<Boolean> write = new FutureTask<>(() -> {
            store.write(List.of(THREE));
            return true;
        });
        new Thread(write, "mme-store-contract").start();
        write.get();
        expectAfterRestart(List.of(ONE, TWO, THREE));
    }

    private void clearDeletesEveryRecord() throws Exception {
        restart();
        store.clear();
        expect(1, Long.MAX_VALUE, List.of());
        store.write(List.of(THREE));
        expectAfterRestart(List.of(THREE));
    }

    private void theMarkLasts() throws Exception {
        store.markBehind();
        store.write(List.of(THREE));
        for (int restarts = 1; restarts <= 2; restarts++) {
            if (restart()) {
                throw new AssertionError("open returned true after restart " + restarts);
            }
        }
    }

    private void markWholeTakesTheMarkBack() throws Exception {
        store.markBehind();
        store.markBehind();
        store.write(List.of(THREE));
        store.markWhole();
        expectAfterRestart(List.of(ONE, TWO, THREE));
    }

    private void clearTakesTheMarkBack() throws Exception {
        store.markBehind();
        clearDeletesEveryRecord();
    }

    private boolean restart() throws Exception {
        store.close();
        store = connect.call();
        return store.open();
    }

    private void expectAfterRestart(List<Change> records) throws Exception {
        if (!restart()) {
            throw new AssertionError("open returned false after an orderly close");
        }
        expect(1, Long.MAX_VALUE, records);
    }

    private void expect(long firstKey, long lastKey, List<Change> records) throws IOException {
        List<Change> found = new ArrayList<>();
        store.read(firstKey, lastKey, (key, value) -> found.add(new Change(key, value)));
        if (!found.equals(records)) {
            throw new AssertionError(
                    "read(" + firstKey + ", " + lastKey + ") gave " + shorten(found) + ", not " + shorten(records));
        }
    }

    private static String shorten(List<Change> records) {
        String text = records.toString();
        return text.length() <= 300 ? text : text.substring(0, 300) + "... (" + records.size() + " records)";
    }

    private static Change put(long key, String hex) {
        return new Change(key, Bytes.parse(hex));
    }
}
