package org.mmeengine.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.store.FolderMarkedStore;
import org.mmeengine.internal.store.sqlite.SqliteStore;
import org.mmeengine.model.Bytes;

class StateStoreContractTest {
    /** The least that a store can be: it has no marks. */
    private static class MapStore implements StateStore {
        Map<Long, Bytes> records = new TreeMap<>();

        @Override
        public boolean open() {
            return true;
        }

        @Override
        public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) {
            records.forEach((key, value) -> {
                if (key >= firstKey && key <= lastKey) {
                    reader.accept(key, value);
                }
            });
        }

        @Override
        public void clear() {
            records.clear();
        }

        @Override
        public void write(List<Change> changes) {
            List.copyOf(changes).forEach(this::apply);
        }

        void apply(Change change) {
            records.compute(change.key(), (key, before) -> change.value());
        }

        @Override
        public void close() {}
    }

    @Test
    void sqliteKeepsIt(@TempDir Path folder) {
        StateStoreContract.verify(() -> new SqliteStore(folder, () -> 0));
    }

    @Test
    void theStoreInMemoryKeepsIt() {
        InMemoryStateStore store = new InMemoryStateStore();
        StateStoreContract.verify(() -> store);
    }

    @Test
    void aStoreWithoutMarksKeepsItAloneAndWithTheMarkInAFolder(@TempDir Path folder) {
        MapStore store = new MapStore();
        StateStoreContract.verify(() -> store);
        StateStoreContract.verify(() -> new FolderMarkedStore(store, folder));
    }

    @Test
    void aStoreThatForgetsBreaksIt() {
        assertThatThrownBy(() -> StateStoreContract.verify(MapStore::new))
                .hasMessageContaining("- records outlive a restart: read(1, 9223372036854775807) gave []");
    }

    @Test
    void aStoreWithoutTransactionsBreaksIt() {
        assertBreaksOnly("a write makes all of its changes or none", new MapStore() {
            @Override
            public void write(List<Change> changes) {
                changes.forEach(this::apply);
            }
        });
    }

    @Test
    void aStoreThatSortsItsKeysAsTextBreaksIt() {
        MapStore store = new MapStore();
        store.records = new TreeMap<>(Comparator.comparing(String::valueOf));
        assertThatThrownBy(() -> StateStoreContract.verify(() -> store))
                .hasMessageContaining("- read gives a range in the order of its keys");
    }

    @Test
    void aStoreThatLosesItsMarkBreaksIt() {
        assertBreaksOnly("markBehind outlives writes and restarts", new MapStore() {
            @Override
            public void markBehind() {}
        });
    }

    private static void assertBreaksOnly(String rule, StateStore store) {
        assertThatThrownBy(() -> StateStoreContract.verify(() -> store))
                .isInstanceOf(AssertionError.class)
                .hasMessageMatching("The store breaks these rules:\n- " + rule + ": .*");
    }
}
