package org.mmeengine.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;

/** A store that is kept elsewhere, with the mark that it is behind as the file {@code state.behind} in the state folder. */
public final class FolderMarkedStore implements StateStore {
    private final StateStore store;
    private final Path mark;

    public FolderMarkedStore(StateStore store, Path folder) {
        this.store = store;
        mark = folder.toAbsolutePath().resolve("state.behind");
    }

    @Override
    public boolean open() throws IOException {
        return store.open() && !Files.exists(mark);
    }

    @Override
    public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) throws IOException {
        store.read(firstKey, lastKey, reader);
    }

    @Override
    public void clear() throws IOException {
        store.clear();
        Files.deleteIfExists(mark);
    }

    @Override
    public void write(List<Change> changes) throws IOException {
        store.write(changes);
    }

    @Override
    public void markBehind() throws IOException {
        try {
            Files.write(mark, new byte[0]);
            RestartCounterFile.syncFolder(requireNonNull(mark.getParent()));
        } finally {
            store.markBehind();
        }
    }

    @Override
    public void markWhole() throws IOException {
        store.markWhole();
        Files.deleteIfExists(mark);
    }

    @Override
    public void onTakeover(Runnable task) {
        store.onTakeover(task);
    }

    @Override
    public boolean mayFallBehind() {
        return store.mayFallBehind();
    }

    @Override
    public void close() throws IOException {
        store.close();
    }

    @Override
    public String toString() {
        return store.toString();
    }
}
