package org.mmeengine.internal.engine;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.internal.store.RestartCounterFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This node's restart counter (TS 23.007 18). Its last value may be known to the host's own counter store, to the file in
 * the state folder, and to the state store.
 */
public final class RestartCounter implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Core.LOGGER);

    private final @Nullable RestartCounterStore hosts;
    private final @Nullable RestartCounterFile file;
    private final @Nullable Integer first;
    private final RandomGenerator random;

    /** With the host's store, the folder is only locked. {@code first} is for when no earlier value is known. */
    public RestartCounter(
            @Nullable RestartCounterStore hosts,
            @Nullable Path folder,
            @Nullable Integer first,
            RandomGenerator random) {
        this.hosts = hosts;
        file = folder == null ? null : new RestartCounterFile(folder);
        this.first = first;
        this.random = random;
    }

    void lockFolder() throws IOException {
        if (file != null) {
            file.claim();
        }
    }

    /** Goes on with the state store's value, unless a run without that store has raised the counter since. */
    boolean resume(int stored) throws IOException {
        if (hosts != null) {
            return hosts.isAt(stored);
        }
        if (file == null) {
            return true;
        }
        Integer filed = file.read();
        if (filed != null && isAhead(filed, stored)) {
            return false;
        }
        if (filed == null || filed != stored) {
            adopt(stored);
        }
        return true;
    }

    /** Puts the state store's value into the file. */
    void adopt(int stored) {
        try {
            if (hosts == null && file != null) {
                file.write(stored);
            }
        } catch (IOException e) {
            LOG.warn("The restart counter is only in the store, as its file cannot be written: {}", e.toString());
        }
    }

    /** Returns a value that is ahead of all that are known, once it is safe. */
    int raise(@Nullable Integer stored) throws IOException {
        if (hosts != null) {
            return hosts.raise() & 0xff;
        }
        Integer filed = file == null ? null : file.read();
        Integer last = filed == null || (stored != null && isAhead(stored, filed)) ? stored : filed;
        int raised = last != null ? (last + 1) & 0xff : first != null ? first : file != null ? 1 : random.nextInt(256);
        if (file != null) {
            file.write(raised);
            if (last == null && first == null) {
                LOG.warn(
                        "No earlier restart counter is known, so it starts at 1. If this node has run before, its peers may miss"
                                + " this restart: start it with an empty state folder and mme.restart-counter above the value that they last saw");
            }
        }
        return raised;
    }

    /** Allowing for the roll-over. */
    private static boolean isAhead(int one, int other) {
        return (byte) (one - other) > 0;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (hosts != null) {
                hosts.close();
            }
        }
    }
}
