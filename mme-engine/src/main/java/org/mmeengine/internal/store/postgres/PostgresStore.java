package org.mmeengine.internal.store.postgres;

import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StateStore;
import org.mmeengine.model.Bytes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The records in the table {@code mme_record}. Whoever opens the store last is its owner. It is whole if the owner before
 * had not marked it as behind, and stopped in order, ran with {@code hold}, still has its {@link Lease}, or left its
 * {@link OwnerFile} on this machine.
 */
public final class PostgresStore implements StateStore {
    private static final Logger LOG = LoggerFactory.getLogger(PostgresStore.class);
    private static final Duration DEADLINE = Duration.ofSeconds(10);
    private static final Duration HEARTBEAT_DEADLINE = Duration.ofSeconds(1);
    private static final Duration PAIR_INTERVAL = Duration.ofMillis(100);
    private static final Duration QUIET_INTERVAL = Duration.ofMillis(500);
    private static final String FOR_EVER = "infinity";

    /** The records of one statement that reads or clears. */
    private static final int PAGE = 10_000;

    private static final String WRITE = """
            deleted AS (DELETE FROM mme_record WHERE engine = (SELECT id FROM owner) AND key = ANY (?)),
            put AS (INSERT INTO mme_record SELECT id, key, value FROM owner, unnest(?, ?) AS changed (key, value)
                    ON CONFLICT (engine, key) DO UPDATE SET value = excluded.value)""";

    private final PostgresConfig config;
    private final boolean pair;
    private final boolean holds;
    private final Duration stallTimeout;

    /** A heartbeat may block one thread, which leaves the other for deadlines. */
    private final ScheduledThreadPoolExecutor timers = new ScheduledThreadPoolExecutor(2, task -> {
        Thread thread = new Thread(task, "mme-postgres");
        thread.setDaemon(true);
        return thread;
    });

    private final Database records;
    private final Database heartbeats;
    private final OwnerFile file;
    private final Ownership ownership;
    private final Lease lease;
    private volatile boolean opening;
    private volatile boolean closing;
    private volatile boolean takenOver;
    private volatile boolean hasStandby;
    private boolean standbyIsCutOff;
    private boolean writeHasFailed;

    /** {@code pair} says that a standby may take over, on another machine. */
    public PostgresStore(
            PostgresConfig config,
            @Nullable Path folder,
            boolean pair,
            OnStoreFailure onFailure,
            Duration stallTimeout) {
        this.config = config;
        this.pair = pair;
        this.stallTimeout = stallTimeout;
        holds = onFailure == OnStoreFailure.HOLD;
        timers.setRemoveOnCancelPolicy(true);
        records = new Database(config, timers, DEADLINE);
        heartbeats = new Database(config, timers, HEARTBEAT_DEADLINE);
        file = new OwnerFile(folder);
        ownership = new Ownership(config.name(), file);
        lease = new Lease(System::nanoTime, stallTimeout);
    }

    /** Until {@link #open}, tells the owner that it has a standby. Wrong settings show now, and not at the takeover. */
    public void standBy() throws IOException {
        try {
            records.call(Schema.STATE::migrate);
        } catch (ConnectException e) {
            // The reports say so, and go on trying.
        }
        every(QUIET_INTERVAL, this::reportStandby);
    }

    private void reportStandby() {
        try {
            if (!opening) {
                heartbeats.call(Schema.STATE::migrate);
                // In turn with open(), which would else be told of a standby that is itself.
                heartbeats.call(database -> opening || ownership.reportStandby(database));
                if (standbyIsCutOff) {
                    LOG.info("This standby reaches its database again");
                }
                standbyIsCutOff = false;
            }
        } catch (IOException e) {
            if (!standbyIsCutOff && !closing) {
                LOG.warn("This standby could not take over now: {}", e.getMessage());
            }
            standbyIsCutOff = true;
        }
    }

    private void every(Duration interval, Runnable task) {
        var unused = timers.scheduleWithFixedDelay(task, 0, interval.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** Whether a standby has lately reported to the database. */
    public boolean hasStandby() {
        return hasStandby;
    }

    /** Whether the state folder has been used with PostgreSQL before. Ask before {@link #open}. */
    public boolean knowsTheFolder() {
        return file.exists();
    }

    @Override
    public void onTakeover(Runnable task) {
        ownership.onTakeover(() -> {
            takenOver = true;
            if (!closing) {
                task.run();
            }
        });
    }

    @Override
    public boolean open() throws IOException {
        opening = true;
        records.call(Schema.STATE::migrate);
        Duration promise = holds ? null : pair ? stallTimeout : Duration.ZERO;
        long began = lease.tick();
        Ownership.Answer taken = records.call(database -> ownership.take(database, promise));
        if (taken.behind()) {
            lease.markBehind();
        }
        lease.answered(began, taken.behind(), taken.time());
        if (pair) {
            every(Lease.TICK, lease::tick);
        }
        every(pair ? Collections.min(List.of(PAIR_INTERVAL, stallTimeout.dividedBy(10))) : QUIET_INTERVAL, () -> {
            try {
                heartbeat();
            } catch (IOException e) {
                LOG.debug("A heartbeat has failed: {}", e.getMessage());
            }
        });
        LOG.info("This engine owns {}, in epoch {}", config, ownership.epoch());
        return !taken.behind();
    }

    private void heartbeat() throws IOException {
        long began = lease.tick();
        try {
            heartbeats.call(database -> {
                Lease.Claim claim = lease.claim();
                String wholeUntil =
                        holds || closing ? FOR_EVER : pair ? claim.wholeUntil().toString() : "-infinity";
                Ownership.Answer answer = ownership.heartbeat(database, claim.behind(), wholeUntil);
                lease.answered(began, answer.behind(), answer.time());
                hasStandby = answer.hasStandby();
                return answer;
            });
        } catch (IOException e) {
            lease.failed(began);
            hasStandby = false;
            throw e;
        }
    }

    @Override
    public void read(long firstKey, long lastKey, BiConsumer<Long, Bytes> reader) throws IOException {
        for (long from = firstKey; ; ) {
            List<Map.Entry<Long, Bytes>> page = page(from, lastKey);
            page.forEach(record -> reader.accept(record.getKey(), record.getValue()));
            if (page.size() < PAGE || page.get(PAGE - 1).getKey() == lastKey) {
                return;
            }
            from = page.get(PAGE - 1).getKey() + 1;
        }
    }

    private List<Map.Entry<Long, Bytes>> page(long firstKey, long lastKey) throws IOException {
        return records.call(database -> {
            try (PreparedStatement select = database.prepareStatement(
                    "SELECT key, value FROM mme_record WHERE engine = ? AND key BETWEEN ? AND ? ORDER BY key LIMIT "
                            + PAGE)) {
                select.setInt(1, ownership.id());
                select.setLong(2, firstKey);
                select.setLong(3, lastKey);
                List<Map.Entry<Long, Bytes>> page = new ArrayList<>();
                for (ResultSet rows = select.executeQuery(); rows.next(); ) {
                    page.add(Map.entry(rows.getLong(1), Bytes.of(rows.getBytes(2))));
                }
                return page;
            }
        });
    }

    /** In pages, so that no statement nears its deadline. The store counts as behind meanwhile. */
    @Override
    public void clear() throws IOException {
        markBehind();
        for (List<Map.Entry<Long, Bytes>> page = page(0, Long.MAX_VALUE);
                !page.isEmpty();
                page = page(page.get(page.size() - 1).getKey(), Long.MAX_VALUE)) {
            write(page.stream().map(record -> new Change(record.getKey(), null)).toList());
        }
        lease.writeBegins();
        markWhole();
    }

    @Override
    public void write(List<Change> changes) throws IOException {
        lease.writeBegins();
        // One statement may touch a row only once.
        Map<Long, Change> last = new HashMap<>();
        changes.forEach(change -> last.put(change.key(), change));
        List<Long> deleted = new ArrayList<>();
        List<Long> keys = new ArrayList<>();
        List<byte[]> values = new ArrayList<>();
        for (Change change : last.values()) {
            if (change.value() == null) {
                deleted.add(change.key());
            } else {
                keys.add(change.key());
                values.add(change.value().toArray());
            }
        }
        boolean isRetry = writeHasFailed;
        writeHasFailed = true;
        records.call(database -> {
            if (isRetry) {
                ownership.endAbandonedStatements(database);
            }
            return ownership.change(
                    database,
                    WRITE,
                    deleted.toArray(Long[]::new),
                    keys.toArray(Long[]::new),
                    values.toArray(byte[][]::new));
        });
        writeHasFailed = false;
    }

    /** Heartbeats carry the mark from now on, so it reaches the database as soon as anything does. */
    @Override
    public void markBehind() throws IOException {
        lease.markBehind();
        try {
            file.empty();
        } catch (IOException e) {
            heartbeat();
            return;
        }
        try {
            heartbeat();
        } catch (IOException e) {
            // Whoever comes next finds the empty file, or a promise that has run out.
            LOG.debug("The mark waits for the next heartbeat: {}", e.getMessage());
        }
    }

    @Override
    public void markWhole() throws IOException {
        if (!lease.markWhole()) {
            throw new IOException("it has fallen behind again");
        }
        heartbeat();
        ownership.signFolder();
    }

    @Override
    public boolean mayFallBehind() {
        if (!pair) {
            lease.markBehind();
        }
        return !takenOver && (!pair || lease.mayFallBehind());
    }

    /** Its last heartbeat says that nothing more will leave, so a store that is whole stays so. */
    @Override
    public void close() {
        if (closing) {
            return;
        }
        closing = true;
        records.close();
        try (heartbeats) {
            if (ownership.epoch() > 0 && !takenOver && !lease.claim().behind()) {
                heartbeat();
            }
        } catch (IOException e) {
            LOG.info("The stop is not noted in the store: {}", e.getMessage());
        } finally {
            timers.shutdownNow();
        }
    }

    @Override
    public String toString() {
        return config.toString();
    }
}
