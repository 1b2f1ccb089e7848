package org.mmeengine.app.service.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.PathUp;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.model.Endpoint;

/** A log for 10 events, whose first id is 101. */
class EventLogTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final EventLog log = new EventLog(new ApiProperties("", List.of(), 10, TIMEOUT));
    private long next = 101;

    EventLogTest() {
        log.open(next, next, Map.of());
    }

    private void add(int events) {
        for (int i = 0; i < events; i++) {
            log.add(new Envelope(next++, Instant.EPOCH, null, new PathUp(Endpoint.parse("127.0.0.2"))));
        }
    }

    private Reader confirm(String name, long id) {
        Reader reader = log.visit(name, new Position.After(id), null).reader;
        log.stored(reader, reader.confirmed);
        return reader;
    }

    private List<EventRing.Entry> all(Position from) {
        EventCursor cursor = log.cursor(from, null);
        List<EventRing.Entry> events = new ArrayList<>();
        do {
            events.addAll(cursor.take(Integer.MAX_VALUE));
        } while (cursor.hasMore());
        return events;
    }

    private static String problem(ThrowingCallable request) {
        return describe(catchThrowableOfType(EventGapException.class, request));
    }

    private static String describe(EventGapException gap) {
        return gap.reason() + " " + gap.oldestId();
    }

    @Test
    void itStretchesForTheSlowestLiveReaderAndShrinksAfterwards() {
        assertThat(log.load(1000)).isZero();
        confirm("slow", 100);
        add(3000);
        confirm("quick", 3100);
        assertThat(log.load(10)).isEqualTo(301);
        assertThat(all(new Position.After(100)))
                .hasSize(3000)
                .allMatch(event -> new String(event.json(), UTF_8).startsWith("{\"id\":" + event.id() + ","));
        confirm("slow", 3098);
        assertThat(log.load(0)).isEqualTo(0.2);
        assertThat(all(Position.Mark.OLDEST))
                .extracting(EventRing.Entry::id)
                .hasSize(10)
                .startsWith(3091L);
    }

    @Test
    void aConfirmationFreesNothingUntilItIsStoredAndNeverGoesBack() {
        Reader reader = confirm("a", 100);
        add(20);
        log.visit("a", new Position.After(115), null);
        assertThat(log.visit("a", new Position.After(105), null).lastId()).isEqualTo(105);
        assertThat(log.oldestId()).isEqualTo(101);
        assertThat(log.unstoredPlace(reader)).isEqualTo(115);
        log.stored(reader, 115);
        assertThat(log.oldestId()).isEqualTo(111);
        assertThat(log.unstoredPlace(reader)).isNull();
    }

    @Test
    void aSilentReaderLosesItsHoldOnceAndIsToldOfItsGap() {
        confirm("a", 100);
        add(15);
        assertThat(log.pass(TIMEOUT, TIMEOUT)).isEmpty();
        assertThat(log.pass(Duration.ofMillis(1), TIMEOUT)).containsExactly(new Reader.View("a", 100, 15, false));
        assertThat(log.pass(TIMEOUT, TIMEOUT)).isEmpty();
        assertThat(log.load(1000)).isZero();
        assertThat(problem(() -> log.visit("a", Position.Mark.CONFIRMED, null))).contains("fell-behind", "106");
        assertThat(log.visit("a", Position.Mark.OLDEST, null).lastId()).isEqualTo(105);
        assertThat(log.readers()).containsExactly(new Reader.View("a", 105, 10, true));
    }

    @Test
    void aWaitingReaderIsSilentOnlyWhileItOwesAConfirmation() {
        Reader reader = new Reader("a", 100, true);
        reader.waiting = 1;
        assertThat(reader.timesOut(Duration.ofHours(1), TIMEOUT)).isFalse();
        reader.given = 101;
        assertThat(reader.timesOut(Duration.ofHours(1), TIMEOUT)).isTrue();
    }

    @Test
    void aNewReaderGetsAFullBufferButOnlyLaterEventsCountAgainstAdmission() {
        add(25);
        log.visit("oops", Position.Mark.CONFIRMED, null);
        assertThat(log.load(0)).isZero();
        add(4);
        assertThat(log.load(0)).isEqualTo(0.4);
        assertThat(all(Position.Mark.OLDEST)).hasSize(14);

        log.open(116, 130, Map.of(EventLog.ORIGIN, 101L, "oops", 115L, EventLog.COUNTED + "oops", 126L));
        next = 116;
        add(14);
        assertThat(log.load(0)).isEqualTo(0.4);
        assertThat(log.readers()).extracting(Reader.View::name).containsExactly("oops");
    }

    @Test
    void aNamedReaderFromALostStateWithHigherIdsIsToldOfItsGap() {
        assertThat(problem(() -> confirm("host", 5000))).contains("restarted");
        assertThat(log.readers()).isEmpty();
        confirm("host", 100);
        assertThatThrownBy(() -> confirm("host", 5000)).hasMessageContaining("has not happened");
    }

    /** With the stored events 101 to 105. */
    private void resume() {
        log.open(101, 106, Map.of(EventLog.ORIGIN, 101L, "host", 103L));
        add(5);
    }

    private boolean showsOldState(String name, long id) {
        return log.showsOldState(name, id, Instant.EPOCH);
    }

    @Test
    void anIdPastTheStoredEventsShowsOnceThatTheStateIsOldThoughItHasBeenUsedAgain() {
        assertThat(showsOldState(null, 108)).as("a state that began empty").isFalse();
        resume();
        add(8);
        assertThat(showsOldState(null, 105)).isFalse();
        assertThat(showsOldState(null, 10_800_000_000L))
                .as("out of any state's reach")
                .isFalse();
        assertThat(showsOldState(null, 108)).isTrue();
        assertThat(showsOldState(null, 108)).isFalse();
    }

    @Test
    void onceAHostHasReadOnAMistypedIdShowsNothing() {
        resume();
        confirm("host", 105);
        assertThat(Stream.of(null, "host", "other")).noneMatch(name -> showsOldState(name, 150));
    }

    @Test
    void afterOthersHaveReadNewEventsOnlyAStoredReadersFirstIdShowsIt() {
        resume();
        add(2);
        all(Position.Mark.OLDEST);
        assertThat(showsOldState(null, 150)).isFalse();
        assertThat(showsOldState("host", 107)).as("an id that was given").isFalse();
        assertThat(showsOldState("host", 150)).isTrue();
    }

    @Test
    void oneReaderTooManyIsRefused() {
        for (int i = 0; i < 64; i++) {
            confirm("r" + i, 100);
        }
        assertThatThrownBy(() -> confirm("more", 100))
                .isInstanceOf(ReaderLimitException.class)
                .hasMessageContaining("64 named readers");
        log.forget("r0");
        confirm("more", 100);
        assertThat(log.readers()).hasSize(64);
    }

    @Test
    void afterARestartOnAWholeStoreOnlyIdsFromBeforeTheStoreAreCalledRestarted() {
        log.open(101, 121, Map.of(EventLog.ORIGIN, 51L, "a", 103L, "left-behind", 60L));
        add(20);
        assertThat(log.readers())
                .isEqualTo(List.of(new Reader.View("a", 103, 17, true), new Reader.View("left-behind", 60, 60, false)));
        assertThat(log.visit("a", Position.Mark.CONFIRMED, null).lastId()).isEqualTo(103);
        assertThat(problem(() -> log.cursor(new Position.After(50), null))).contains("fell-behind");
        assertThat(problem(() -> log.cursor(new Position.After(49), null))).contains("restarted");
    }
}
