package org.mmeengine.internal.events;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    private final AppendLog events;
    private final Map<String, Long> places = new TreeMap<>();
    private final Consumer<RecordWriter> saveMarks = this::saveMarks;
    private final AtomicBoolean markDue = new AtomicBoolean();

    record Contents(long nextId, long told, List<Envelope> events, Map<String, Long> places) {}

    StoredEvents(Loop loop, Journal journal, LongSupplier nextId, LongSupplier told, LongSupplier oldestNeeded) {
        this.loop = loop;
        this.journal = journal;
        this.nextId = nextId;
        this.told = told;
        events = journal.log(RecordKind.EVENTS, oldestNeeded);
    }

    void add(Envelope envelope) {
        Event event = envelope.event() instanceof CsToPsRequested withKeys
                ? new CsToPsRequestExpired(withKeys.ue())
                : envelope.event();
        Instant time = envelope.time();
        events.add(envelope.id())
                .number(time.getEpochSecond())
                .number(time.getNano())
                .value(envelope.attempt())
                .text(event.type())
                .value(event);
        journal.put(MARKS, saveMarks);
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

    /** Called on the sideline of a closed engine, once the listeners have had its last event. */
    public void close() throws IOException {
        journal.writeNow(MARKS, saveMarks);
    }

    public void keepPlace(String reader, @Nullable Long id) {
        if (journal.isOn()) {
            places.compute(reader, (name, before) -> id);
            journal.put(
                    RecordKind.READERS.key(0),
                    out -> out.list(
                            places.entrySet(),
                            (place, to) -> to.text(place.getKey()).number(place.getValue())));
        }
    }

    Contents restore() {
        long[] marks = {nextId.getAsLong(), told.getAsLong()};
        journal.read(RecordKind.EVENT_MARKS, in -> Arrays.setAll(marks, i -> in.number()));
        journal.read(
                RecordKind.READERS,
                in -> in.list(entry -> Map.entry(entry.text(), entry.number()))
                        .forEach(place -> places.put(place.getKey(), place.getValue())));
        List<Envelope> kept = new ArrayList<>();
        events.restore((in, id) -> kept.add(read(in, id)));
        journal.put(MARKS, saveMarks);
        return new Contents(marks[0], marks[1], kept, Map.copyOf(places));
    }
}
