package org.mmeengine.internal.events;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CsToPsRequestExpired;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.HandoverCommandWithdrawn;
import org.mmeengine.api.PeerEvent;
import org.mmeengine.api.UeEvent;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.store.AppendLog;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;
import org.mmeengine.time.Loop;

/** The events that someone may still need, how far the listeners have come, and the places of the named readers. */
public final class StoredEvents {
    private static final long MARKS = RecordKind.EVENT_MARKS.key(0);

    /** What the listeners had in this time before a crash, they get again. */
    private static final Duration MARK_DELAY = Duration.ofMillis(100);

    private static final Map<String, Class<?>> TYPES = Stream.of(UeEvent.class, PeerEvent.class)
            .flatMap(family -> Stream.of(family.getPermittedSubclasses()))
            .collect(Collectors.toUnmodifiableMap(Names::of, type -> type));

    private final Loop loop;
    private final Journal journal;
    private final LongSupplier nextId;
    private final LongSupplier told;
    private final LongSupplier oldestNeeded;
    private final AppendLog events;
    private final Map<String, Long> places = new TreeMap<>();
    private final Consumer<RecordWriter> saveMarks = this::saveMarks;
    private final AtomicBoolean markDue = new AtomicBoolean();

    /** The ids of the events that the host was not given as they are stored. */
    private final NavigableSet<Long> withdrawn = new ConcurrentSkipListSet<>();

    /** The events stay in their pages, as all of them decoded at once would need more memory than a running engine has. */
    record Contents(long firstId, long nextId, long told, Queue<RecordReader> pages, Map<String, Long> places) {}

    StoredEvents(Loop loop, Journal journal, LongSupplier nextId, LongSupplier told, LongSupplier oldestNeeded) {
        this.loop = loop;
        this.journal = journal;
        this.nextId = nextId;
        this.told = told;
        this.oldestNeeded = oldestNeeded;
        events = journal.log(RecordKind.EVENTS, oldestNeeded);
    }

    void add(Envelope envelope) {
        events.add(envelope.id(), out -> {
            // It holds keys.
            Event event = envelope.event() instanceof CsToPsRequested
                    ? substitute(envelope).event()
                    : envelope.event();
            Instant time = envelope.time();
            out.number(time.getEpochSecond())
                    .number(time.getNano())
                    .value(envelope.attempt())
                    .text(event.type())
                    .value(event);
        });
        journal.put(MARKS, saveMarks);
    }

    void withdraw(long id) {
        withdrawn.headSet(oldestNeeded.getAsLong()).clear();
        withdrawn.add(id);
        journal.put(RecordKind.WITHDRAWN_EVENTS.key(0), out -> out.list(withdrawn, (each, to) -> to.number(each)));
    }

    Envelope unlessWithdrawn(Envelope envelope) {
        return withdrawn.contains(envelope.id()) ? substitute(envelope) : envelope;
    }

    /** Ids have no gaps, so an event that cannot be given has another in its place. */
    private static Envelope substitute(Envelope envelope) {
        UeEvent event = (UeEvent) envelope.event();
        boolean request = event instanceof CsToPsRequested || event instanceof CsToPsRequestExpired;
        return new Envelope(
                envelope.id(),
                envelope.time(),
                envelope.attempt(),
                request ? new CsToPsRequestExpired(event.ue()) : new HandoverCommandWithdrawn(event.ue()));
    }

    private static Envelope read(RecordReader in, long id) {
        Instant time = Instant.ofEpochSecond(in.number(), in.number());
        String attempt = in.value(String.class);
        return new Envelope(id, time, attempt, (Event)
                requireNonNull(in.value(requireNonNull(TYPES.get(in.text()), "an unknown event"))));
    }

    private void saveMarks(RecordWriter out) {
        out.number(nextId.getAsLong()).number(told.getAsLong());
    }

    /** Called on the sideline. Under load the mark goes with the next event, and costs no commit of its own. */
    void toldMore() {
        if (journal.isOn() && !markDue.getAndSet(true)) {
            try {
                loop.execute(() -> loop.schedule(MARK_DELAY, () -> {
                    markDue.set(false);
                    journal.put(MARKS, saveMarks);
                }));
            } catch (RejectedExecutionException loopHasEnded) {
                // The listeners get these events again at the next start.
            }
        }
    }

    /** Called when the engine has closed, once the listeners have had its last event. */
    public void close() throws IOException {
        journal.writeLast(MARKS, saveMarks);
    }

    public void keepPlace(String reader, @Nullable Long id) {
        places.compute(reader, (name, before) -> id);
        savePlaces();
    }

    void forgetPlaces() {
        places.clear();
        savePlaces();
        journal.put(MARKS, saveMarks);
    }

    private void savePlaces() {
        journal.put(
                RecordKind.READERS.key(0),
                out -> out.list(
                        places.entrySet(),
                        (place, to) -> to.text(place.getKey()).number(place.getValue())));
    }

    Contents restore() {
        long[] marks = {nextId.getAsLong(), told.getAsLong()};
        journal.read(RecordKind.EVENT_MARKS, in -> Arrays.setAll(marks, i -> in.number()));
        journal.read(
                RecordKind.READERS,
                in -> in.list(entry -> Map.entry(entry.text(), entry.number()))
                        .forEach(place -> places.put(place.getKey(), place.getValue())));
        journal.read(RecordKind.WITHDRAWN_EVENTS, in -> withdrawn.addAll(in.list(RecordReader::number)));
        Queue<RecordReader> pages = new ArrayDeque<>();
        // The first and the next id of the latest run of events without a gap. Those before a gap were discarded.
        long[] run = {marks[0], -1};
        events.restore(
                (in, id) -> {
                    read(in, id);
                    run[0] = id == run[1] ? run[0] : id;
                    run[1] = id + 1;
                },
                pages::add);
        journal.put(MARKS, saveMarks);
        return new Contents(run[1] == marks[0] ? run[0] : marks[0], marks[0], marks[1], pages, Map.copyOf(places));
    }

    /** Gives the restored events a page at a time. Called on the sideline. */
    void replay(Contents contents, Consumer<List<Envelope>> reader) {
        for (RecordReader page = contents.pages.poll(); page != null; page = contents.pages.poll()) {
            List<Envelope> read = new ArrayList<>();
            AppendLog.replay(page, (in, id) -> read.add(unlessWithdrawn(read(in, id))));
            read.removeIf(envelope -> envelope.id() < contents.firstId);
            if (!read.isEmpty()) {
                reader.accept(read);
            }
        }
    }
}
