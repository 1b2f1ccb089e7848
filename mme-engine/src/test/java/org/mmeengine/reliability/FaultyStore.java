package org.mmeengine.reliability;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;
import org.mmeengine.testkit.InMemoryStateStore;

/** A store in memory whose writes a test makes for it. It has none of the port's default methods. */
public class FaultyStore implements StateStore {
    private final InMemoryStateStore disk;
    private final Writer writer;

    public FaultyStore(InMemoryStateStore disk, Writer writer) {
        this.disk = disk;
        this.writer = writer;
    }

    public interface Writer {
        void write(List<Change> changes) throws IOException;
    }

    @Override
    public boolean open() {
        return disk.open();
    }

    @Override
    public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) {
        disk.read(firstKey, lastKey, reader);
    }

    @Override
    public void clear() {
        disk.clear();
    }

    @Override
    public void write(List<Change> changes) throws IOException {
        writer.write(changes);
    }

    @Override
    public void close() {}
}
