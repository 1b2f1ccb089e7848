package org.mmeengine.internal.dns;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Msc;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;

/** The MSCs that DNS gives for each target. Calls for one name share its queries. Call it on the loop. */
public final class MscDirectory {
    private static final int MAX_TARGETS = 10_000;

    /** A name that no call has needed for so long is no longer kept fresh. */
    private static final long IDLE = Duration.ofHours(1).toNanos();

    /** Once a call has its first choice, it waits no longer than this for the names of the backups. */
    private static final Duration WAIT_FOR_BACKUPS = Duration.ofMillis(20);

    private static final Duration SWEEP_AFTER_CHANGE = Duration.ofSeconds(1);
    private static final Duration SWEEP_ANYWAY = Duration.ofMinutes(1);

    /**
     * What DNS gave for one call.
     *
     * @param mscs in the order of this draw
     * @param failing whether an answer was missing, so that the list is stale or incomplete
     * @param flaws what is wrong with the records
     */
    public record Found(String name, List<Msc> mscs, boolean failing, List<String> flaws) {
        public String result() {
            return mscs.isEmpty() ? (failing ? "no-answer" : "no-record") : failing ? "stale" : "found";
        }
    }

    private final Loop loop;
    private final Journal journal;
    private final RandomGenerator random;
    private final SparseLog log;
    private final RecordCache cache;
    private final DnsResolver.Type addresses;
    private final Predicate<Endpoint> reachable;
    private final Consumer<List<Msc>> allKnown;

    /** The least recently used first. */
    private final LinkedHashMap<TargetName, Target> targets = new LinkedHashMap<>(16, 0.75f, true);

    private final Set<Target> waitedFor = new LinkedHashSet<>();
    private DnsSettings settings;

    /** Rises with each change of the cache. */
    private int version;

    private @Nullable Timer sweep;
    private boolean sweepIsSoon;
    private boolean wakeDue;
    private Set<TargetName> stored = Set.of();

    /** From time to time, and soon after a change, {@code allKnown} gets every MSC that a record still names. */
    public MscDirectory(
            Loop loop,
            Journal journal,
            EngineObserver observer,
            RandomGenerator random,
            DnsSettings settings,
            DnsResolver resolver,
            boolean v6,
            Predicate<Endpoint> reachable,
            Consumer<List<Msc>> allKnown) {
        this.loop = loop;
        this.journal = journal;
        this.random = random;
        this.settings = settings;
        this.reachable = reachable;
        this.allKnown = allKnown;
        addresses = v6 ? DnsResolver.Type.AAAA : DnsResolver.Type.A;
        log = new SparseLog(MscDirectory.class, loop::nanoTime);
        cache = new RecordCache(loop, log, observer, resolver, settings.timeout(), this::changed);
    }

    public void change(DnsSettings next, DnsResolver resolver) {
        if (next.name() != settings.name() || next.defaultRac() != settings.defaultRac()) {
            targets.clear();
            changed();
        }
        settings = next;
        cache.use(resolver, next.timeout());
    }

    /** Asks again for the names that the run before had in use, so that their MSCs are peers without waiting for a call. */
    public void restore() {
        journal.read(RecordKind.DNS_TARGETS, in -> stored = Set.copyOf(in.list(TargetName::restore)));
        for (TargetName name : stored) {
            targets.put(name, new Target(name.spelt()));
        }
        if (!stored.isEmpty()) {
            sweepIn(Duration.ZERO);
        }
    }

    /** Gives the target's MSCs now, and then returns true, or else within the timeout. */
    public boolean find(SrvccTarget where, Consumer<Found> found) {
        Target target = targets.computeIfAbsent(TargetName.of(where, settings), name -> new Target(name.spelt()));
        target.lastUsed = loop.nanoTime();
        if (targets.size() > MAX_TARGETS) {
            targets.remove(targets.keySet().iterator().next());
        }
        if (!target.walk().waits) {
            found.accept(target.draw());
            return true;
        }
        target.calls.add(found);
        if (waitedFor.add(target)) {
            target.deadline = loop.schedule(settings.timeout(), target::answer);
            target.hurried = false;
            target.review();
        }
        return false;
    }

    private void changed() {
        version++;
        if (!sweepIsSoon) {
            sweepIn(SWEEP_AFTER_CHANGE);
        }
        // One walk serves for all the answers that come together.
        if (!wakeDue && !waitedFor.isEmpty()) {
            wakeDue = true;
            loop.execute(() -> {
                wakeDue = false;
                List.copyOf(waitedFor).forEach(Target::review);
            });
        }
    }

    private void sweepIn(Duration delay) {
        if (sweep != null) {
            sweep.cancel();
        }
        sweepIsSoon = delay.equals(SWEEP_AFTER_CHANGE);
        sweep = loop.schedule(delay, this::sweep);
    }

    private void sweep() {
        sweepIsSoon = false;
        targets.values().removeIf(target -> loop.nanoTime() - target.lastUsed > IDLE);
        Set<RecordCache.Entry> needed = new HashSet<>();
        List<Msc> known = new ArrayList<>();
        Stream.concat(targets.values().stream(), waitedFor.stream())
                .map(Target::walk)
                .forEach(walk -> {
                    needed.addAll(walk.used);
                    known.addAll(walk.mscs);
                });
        cache.keepOnly(needed);
        allKnown.accept(known);
        if (!stored.equals(targets.keySet())) {
            stored = Set.copyOf(targets.keySet());
            journal.put(RecordKind.DNS_TARGETS.key(0), out -> out.list(stored, TargetName::save));
        }
        if (!targets.isEmpty()) {
            sweepIn(SWEEP_ANYWAY);
        }
    }

    /** The names in the cache. */
    public int size() {
        return cache.size();
    }

    /** Calls that wait get what there is, and nothing more is asked. */
    public void close() {
        List.copyOf(waitedFor).forEach(Target::answer);
        cache.keepOnly(Set.of());
        if (sweep != null) {
            sweep.cancel();
        }
    }

    private final class Target {
        final String name;
        final List<Consumer<Found>> calls = new ArrayList<>();
        long lastUsed = loop.nanoTime();

        @Nullable
        Timer deadline;

        /** Whether the deadline is that for the backups. */
        boolean hurried;

        private @Nullable Walk walk;
        private int walked;

        Target(String name) {
            this.name = name;
        }

        Walk walk() {
            if (walk == null || (walked != version && walk.isOutdated())) {
                Set<String> logged = walk == null ? Set.of() : walk.flaws;
                walk = new Walk(cache, name, addresses, reachable);
                walk.flaws.stream()
                        .filter(flaw -> !logged.contains(flaw))
                        .forEach(flaw -> log.warn("In the DNS records for {}, {}; that part is skipped", name, flaw));
            }
            walked = version;
            return walk;
        }

        Found draw() {
            Walk known = walk();
            if (known.failing) {
                known.used.forEach(RecordCache.Entry::retrySoon);
            }
            List<Msc> drawn = new ArrayList<>(known.mscs.size());
            known.tree.draw(random, drawn);
            return new Found(
                    name,
                    drawn,
                    known.failing || (known.waits && !known.tree.hasFirstChoice()),
                    List.copyOf(known.flaws));
        }

        void review() {
            if (!walk().waits) {
                answer();
            } else if (!hurried && walk().tree.hasFirstChoice()) {
                hurried = true;
                requireNonNull(deadline).cancel();
                deadline = loop.schedule(WAIT_FOR_BACKUPS, this::answer);
            }
        }

        void answer() {
            requireNonNull(deadline).cancel();
            waitedFor.remove(this);
            List<Consumer<Found>> waiting = List.copyOf(calls);
            calls.clear();
            waiting.forEach(call -> call.accept(draw()));
        }
    }
}
