package org.mmeengine.app.service.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.PathUp;
import org.mmeengine.app.service.settings.ApiProperties;
import org.mmeengine.model.Endpoint;

/** A log for 10 events, whose first id is 101. */
class EventLogTest {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final EventLog log = new EventLog(new ApiProperties("", 10, TIMEOUT));
    private long next = 101;

    EventLogTest() {
        log.open(next, next, Map.of());
    }

    private void add(int events) {
        for (int i = 0; i < events; i++) {
            log.add(new Envelope(next++, Instant.EPOCH, null, new PathUp(Endpoint.parse("127.0.0.2"))));
        }
    }

    private Reader confirm(String name, long id) throws InterruptedException {
        Reader reader = log.visit(name, new Position.After(id)).reader();
        log.stored(reader, reader.confirmed);
        return reader;
    }

    private static String problem(ThrowingCallable request) {
        return describe(catchThrowableOfType(EventGapException.class, request));
    }

    private static String describe(EventGapException gap) {
        return gap.reason() + " " + gap.oldestId();
    }

    @Test
    void itStretchesForTheSlowestLiveReaderAndShrinksAfterwards() throws Exception {
        assertThat(log.load(1000)).isZero();
        confirm("slow", 100);
        add(3000);
        confirm("quick", 3100);
        assertThat(log.load(10)).isEqualTo(301);
        assertThat(log.read(100, null, null, Duration.ZERO).events())
                .hasSize(3000)
                .allMatch(event -> new String(event.json(), UTF_8).startsWith("{\"id\":" + event.id() + ","));
        confirm("slow", 3098);
        assertThat(log.load(0)).isEqualTo(0.2);
        assertThat(log.read(Position.Mark.OLDEST, null).events())
                .extracting(EventRing.Entry::id)
                .hasSize(10)
                .startsWith(3091L);
    }

    @Test
    void aConfirmationFreesNothingUntilItIsStoredAndNeverGoesBack() throws Exception {
        Reader reader = confirm("a", 100);
        add(20);
        log.visit("a", new Position.After(115));
        assertThat(log.visit("a", new Position.After(105)).after()).isEqualTo(105);
        assertThat(log.oldestId()).isEqualTo(101);
        assertThat(log.unstoredPlace(reader)).isEqualTo(115);
        log.stored(reader, 115);
        assertThat(log.oldestId()).isEqualTo(111);
        assertThat(log.unstoredPlace(reader)).isNull();
    }

    @Test
    void aSilentReaderLosesItsHoldOnceAndIsToldOfItsGap() throws Exception {
        confirm("a", 100);
        add(15);
        assertThat(log.pass(TIMEOUT, TIMEOUT)).isEmpty();
        assertThat(log.pass(Duration.ofMillis(1), TIMEOUT)).containsExactly(new Reader.View("a", 100, 15, false));
        assertThat(log.pass(TIMEOUT, TIMEOUT)).isEmpty();
        assertThat(log.load(1000)).isZero();
        assertThat(problem(() -> log.visit("a", Position.Mark.CONFIRMED))).contains("fell-behind", "106");
        assertThat(log.visit("a", Position.Mark.OLDEST).after()).isEqualTo(105);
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
    void oneReaderTooManyIsRefused() throws Exception {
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
    void afterARestartOnAWholeStoreOnlyIdsFromBeforeTheStoreAreCalledRestarted() throws Exception {
        log.open(101, 121, Map.of(EventLog.ORIGIN, 51L, "a", 103L, "left-behind", 60L));
        add(20);
        assertThat(log.readers())
                .isEqualTo(List.of(new Reader.View("a", 103, 17, true), new Reader.View("left-behind", 60, 60, false)));
        assertThat(log.visit("a", Position.Mark.CONFIRMED).after()).isEqualTo(103);
        assertThat(problem(() -> log.read(new Position.After(50), null))).contains("fell-behind");
        assertThat(problem(() -> log.read(new Position.After(49), null))).contains("restarted");
    }
}
