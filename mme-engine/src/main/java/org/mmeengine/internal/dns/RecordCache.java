package org.mmeengine.internal.dns;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/**
 * The answers that DNS gave. Each is asked for again before its TTL ends, for as long as it is kept, and is served stale
 * while DNS is down (RFC 8767). Call it on the loop.
 */
final class RecordCache {
    private static final int MAX_ENTRIES = 20_000;

    /** Each open query holds a socket. */
    private static final int MAX_QUERIES = 512;

    private static final long SECOND = Duration.ofSeconds(1).toNanos();
    private static final long LONGEST_RETRY = 30 * SECOND;
    private static final long LONGEST_STALE = Duration.ofDays(1).toNanos();

    /** An answer that misses the timeout is still of use to the next call. */
    private static final Duration LONGEST_QUERY = Duration.ofSeconds(6);

    record Question(String name, DnsResolver.Type type) {}

    private final Loop loop;
    private final SparseLog log;
    private final EngineObserver observer;
    private final Runnable changed;
    private final Map<Question, Entry> entries = new HashMap<>();
    private DnsResolver resolver;
    private Duration timeout;
    private int queries;

    /** The task runs when what {@link #get} gives for some question has changed. */
    RecordCache(
            Loop loop,
            SparseLog log,
            EngineObserver observer,
            DnsResolver resolver,
            Duration timeout,
            Runnable changed) {
        this.loop = loop;
        this.log = log;
        this.observer = observer;
        this.resolver = resolver;
        this.timeout = timeout;
        this.changed = changed;
    }

    /** What is kept stays in use until the new resolver has answered. */
    void use(DnsResolver resolver, Duration timeout) {
        this.resolver = resolver;
        this.timeout = timeout;
        entries.values().forEach(entry -> entry.askIn(0));
    }

    /** The entry for a question, which is asked if it is new. Null if the cache is full. */
    @Nullable
    Entry get(Question question) {
        Entry entry = entries.get(question);
        if (entry == null && entries.size() >= MAX_ENTRIES) {
            log.warn("The DNS cache is full, so {} is not asked for", question.name);
        } else if (entry == null) {
            entry = new Entry(question);
            entries.put(question, entry);
            entry.ask();
        }
        return entry;
    }

    void keepOnly(Set<Entry> needed) {
        entries.values().removeIf(entry -> {
            if (!needed.contains(entry)) {
                entry.stop();
            }
            return !needed.contains(entry);
        });
    }

    int size() {
        return entries.size();
    }

    final class Entry {
        private final Question question;

        /** Null until the first answer, or the timeout. */
        @Nullable
        List<DnsResolver.Data> records;

        /** Whether the latest query came to nothing. */
        boolean failing;

        /** How often one of these two has changed. */
        int changes;

        private long asked;
        private long expires;
        private long retry = SECOND;
        private @Nullable Timer timer;

        /** Stands for the open query. */
        private @Nullable Object query;

        private Entry(Question question) {
            this.question = question;
        }

        /** A call needs it, so it does not wait out a long pause between tries. */
        void retrySoon() {
            if (failing && query == null && loop.nanoTime() - asked >= SECOND) {
                ask();
            }
        }

        private void askIn(long nanos) {
            stop();
            timer = loop.schedule(Duration.ofNanos(nanos), this::ask);
        }

        private void ask() {
            stop();
            Object open = new Object();
            query = open;
            asked = loop.nanoTime();
            timer = loop.schedule(timeout, () -> {
                timer = loop.schedule(LONGEST_QUERY.minus(timeout), () -> {
                    observer.dnsQueried(false);
                    giveUp();
                });
                fail("no answer in " + timeout.toMillis() + " ms");
            });
            CompletableFuture<DnsResolver.Answer> answer = ++queries > MAX_QUERIES
                    ? CompletableFuture.failedFuture(new IOException("too many queries are open"))
                    : CompletableFuture.completedFuture(resolver)
                            .thenCompose(port -> port.lookUp(question.name, question.type));
            var unused = answer.whenCompleteAsync(
                    (given, failure) -> {
                        if (open.equals(query)) {
                            observer.dnsQueried(given != null);
                        }
                        if (open.equals(query) && given != null) {
                            take(given);
                        } else if (open.equals(query)) {
                            giveUp();
                            fail(String.valueOf(
                                    failure == null
                                            ? "no answer"
                                            : requireNonNullElse(failure.getCause(), failure)
                                                    .getMessage()));
                        }
                    },
                    loop);
        }

        private void take(DnsResolver.Answer answer) {
            long ttl = Math.max(
                            1,
                            Math.min(
                                    answer.ttl().toSeconds(), Duration.ofDays(1).toSeconds()))
                    * SECOND;
            boolean news =
                    failing || records == null || !new HashSet<>(records).equals(new HashSet<>(answer.records()));
            if (failing) {
                log.info("DNS answers for {} again", question.name);
            }
            records = answer.records();
            failing = false;
            retry = SECOND;
            expires = loop.nanoTime() + ttl;
            askIn(ttl - ttl / 5);
            if (news) {
                changes++;
                changed.run();
            }
        }

        private void giveUp() {
            askIn(retry);
            retry = Math.min(2 * retry, LONGEST_RETRY);
        }

        private void fail(String why) {
            boolean tooOld = records == null || (!records.isEmpty() && loop.nanoTime() - expires > LONGEST_STALE);
            if (!failing) {
                log.warn("DNS fails for {} {}: {}", question.type, question.name, why);
            }
            if (tooOld || !failing) {
                records = tooOld ? List.of() : records;
                failing = true;
                changes++;
                changed.run();
            }
        }

        private void stop() {
            if (timer != null) {
                timer.cancel();
            }
            if (query != null) {
                query = null;
                queries--;
            }
        }
    }
}
