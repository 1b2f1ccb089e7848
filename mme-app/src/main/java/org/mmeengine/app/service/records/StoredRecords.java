package org.mmeengine.app.service.records;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.app.service.settings.RecordProperties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * The records of a durable service. The engine's thread only queues one. A thread of this class writes the queue in
 * batches, and deletes what is too old or too much. What cannot be queued or written is dropped, and counted.
 */
final class StoredRecords implements RecordStore, MeterBinder, AutoCloseable {
    static final int MAX_QUEUED = 50_000;

    private static final Logger LOG = LoggerFactory.getLogger(StoredRecords.class);
    private static final long WRITE_EVERY_MILLIS = 250;
    private static final long EXPIRE_EVERY_MILLIS = 2000;
    private static final long CLOSE_TIMEOUT_SECONDS = 3;
    private static final int MAX_BATCH = 5000;

    /** About what a record takes beside its ladder. */
    private static final int ROW_OCTETS = 300;

    private final RecordDatabase database;
    private final CallTable table;
    private final InstantSource clock;
    private final Duration keep;
    private final long maxOctets;
    private final BlockingQueue<CallRecord> queue = new ArrayBlockingQueue<>(MAX_QUEUED);
    private final AtomicLong dropped = new AtomicLong();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("mme-records-"));

    /** Null until the engine is active, as a standby leaves the records alone. */
    private volatile @Nullable MmeEngine engine;

    /** Guards the fields below. */
    private final Lock writing = new ReentrantLock();

    private long octetsSinceMeasured;
    private boolean unerased = true;
    private boolean failing;

    StoredRecords(RecordDatabase database, RecordProperties settings, InstantSource clock) {
        this.database = database;
        this.clock = clock;
        table = new CallTable(database);
        keep = settings.keep();
        maxOctets = settings.maxSize().toBytes();
        octetsSinceMeasured = maxOctets;
    }

    void start(MmeEngine active) {
        engine = active;
        var unusedWrites = thread.scheduleWithFixedDelay(this::write, 0, WRITE_EVERY_MILLIS, TimeUnit.MILLISECONDS);
        var unusedExpiry = thread.scheduleWithFixedDelay(this::expire, 0, EXPIRE_EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Takes over the records that SQLite has in this folder, between its other work. */
    void moveFrom(Path folder) {
        RecordsMove move = new RecordsMove(folder);
        thread.execute(() -> move(move));
    }

    private void move(RecordsMove move) {
        try {
            if (move.step(table)) {
                thread.execute(() -> move(move));
            }
        } catch (IOException | RuntimeException e) {
            LOG.warn(
                    "The call records of SQLite have not all moved, and the next start tries again: {}",
                    e.getMessage());
        }
    }

    @Override
    public void add(CallRecord record) {
        if (!record.queued) {
            record.queued = true;
            if (!queue.offer(record)) {
                // It stays marked, so that its last steps do not count it again.
                dropped.incrementAndGet();
            }
        }
    }

    @Override
    public void changed(CallRecord record) {
        add(record);
    }

    /** Writes what is in the queue now. */
    void write() {
        MmeEngine active = engine;
        writing.lock();
        try {
            // A batch is small beside the limit, which is checked between batches.
            int most = (int) Math.min(MAX_BATCH, maxOctets / 40 / ROW_OCTETS);
            for (int left = queue.size(); active != null && left > 0; left -= most) {
                List<CallRecord> batch = new ArrayList<>();
                queue.drainTo(batch, most);
                write(batch, active);
                trim();
            }
        } finally {
            writing.unlock();
        }
    }

    private void write(List<CallRecord> batch, MmeEngine active) {
        try {
            List<CallTable.Row> rows = new ArrayList<>(batch.size());
            for (CallRecord record : batch) {
                record.queued = false;
                CallEntry entry = record.entry();
                byte[] ladder = LadderCodec.encode(record.ladder(active), entry.started());
                rows.add(new CallTable.Row(entry, ladder));
                octetsSinceMeasured += ROW_OCTETS + ladder.length;
            }
            table.write(rows);
            if (failing) {
                failing = false;
                LOG.info("Call records are written again. {} have been dropped since the start", dropped.get());
            }
        } catch (IOException | RuntimeException e) {
            dropped.addAndGet(batch.size());
            report(e);
        }
    }

    /** Keeps to 85% of the limit. The rest is for the records until the next measurement, and for the database's log. */
    private void trim() {
        if (octetsSinceMeasured < maxOctets / 20) {
            return;
        }
        try {
            long octets = database.write(database::octets);
            double excess = octets - 0.85 * maxOctets;
            if (excess > 0) {
                delete((long) Math.ceil(table.count() * excess / octets), Long.MAX_VALUE);
            }
            // What a deletion frees is an estimate, so a large one is measured again.
            octetsSinceMeasured = octets > maxOctets ? maxOctets : 0;
        } catch (IOException | RuntimeException e) {
            report(e);
        }
    }

    /** Deletes the records that are too old. */
    void expire() {
        writing.lock();
        try {
            delete(Long.MAX_VALUE, CallEntry.micros(oldest()));
            trim();
            unerased = unerased && !database.write(database::erase);
        } catch (IOException | RuntimeException e) {
            report(e);
        } finally {
            writing.unlock();
        }
    }

    private void delete(long most, long beforeMicros) throws IOException {
        int deleted = MAX_BATCH;
        for (long left = most; left > 0 && deleted == MAX_BATCH && !thread.isShutdown(); left -= deleted) {
            deleted = table.deleteOldest(Math.min(left, MAX_BATCH), beforeMicros);
            unerased |= deleted > 0;
        }
    }

    private void report(Exception failure) {
        if (!failing) {
            failing = true;
            LOG.error("Call records cannot be written, and are dropped. Calls go on. {}", failure.getMessage());
        }
    }

    private Instant oldest() {
        return clock.instant().minus(keep);
    }

    /** So that a search finds the attempt whose outcome its caller has just read. */
    private void catchUp() throws IOException {
        if (engine == null) {
            throw new IOException("this service is not active yet");
        }
        try {
            if (writing.tryLock(1, TimeUnit.SECONDS)) {
                try {
                    if (!failing) {
                        write();
                    }
                } finally {
                    writing.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public Optional<CallEntry.View> view(String attempt, MmeEngine unused) {
        try {
            catchUp();
            return table.view(attempt, oldest());
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public List<CallEntry> find(RecordSearch search, RecordSearch.@Nullable Place after, int limit) {
        try {
            if (after == null) {
                catchUp();
            }
            return table.find(search, after, limit, oldest());
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        FunctionCounter.builder("mme.records.dropped", dropped, AtomicLong::get)
                .description("Call records that could not be written")
                .register(registry);
    }

    /** Writes the last records, unless the database hangs. */
    @Override
    public void close() throws IOException {
        if (thread.isShutdown()) {
            return;
        }
        thread.execute(this::write);
        thread.shutdown();
        try {
            thread.awaitTermination(CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        database.close();
    }
}
