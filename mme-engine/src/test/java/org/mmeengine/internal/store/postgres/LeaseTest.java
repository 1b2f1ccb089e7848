package org.mmeengine.internal.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LeaseTest {
    private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

    private long now = -7_000_000_000L;
    private final Lease lease = new Lease(() -> now, Duration.ofSeconds(4));

    @BeforeEach
    void takeOver() {
        lease.answered(lease.tick(), false, NOON);
    }

    private void run(int millis) {
        for (int i = 0; i < millis; i++) {
            now += 1_000_000;
            lease.tick();
        }
    }

    private void pause(int millis) {
        now += millis * 1_000_000L;
    }

    @Test
    void anOwnerThatIsCutOffWaitsOutItsPromiseAndThenCountsAsBehind() {
        lease.failed(lease.tick());
        run(3999);
        assertThat(lease.mayFallBehind()).isFalse();
        assertThat(lease.claim().behind()).isFalse();

        run(1);
        assertThat(lease.mayFallBehind()).isTrue();
        assertThat(lease.claim().behind()).isTrue();
    }

    @Test
    void aHeartbeatThatIsSentLateDoesNotPromiseMore() {
        run(3000);
        lease.failed(lease.tick());

        assertThat(lease.claim().wholeUntil()).isEqualTo(NOON.plusSeconds(4));
    }

    @Test
    void anAnswerRenewsThePromise() {
        lease.failed(lease.tick());
        run(3000);
        lease.answered(lease.tick(), false, NOON.plusSeconds(3));
        lease.failed(lease.tick());
        run(3000);

        assertThat(lease.mayFallBehind()).isFalse();
        assertThat(lease.claim().wholeUntil()).isEqualTo(NOON.plusSeconds(7));
    }

    @Test
    void afterAPauseOnlyANewTryCounts() {
        lease.failed(lease.tick());
        long before = lease.tick();
        pause(10_000);
        assertThat(lease.mayFallBehind()).isFalse();
        lease.failed(before);
        assertThat(lease.mayFallBehind()).isFalse();

        lease.failed(lease.tick());
        assertThat(lease.mayFallBehind()).isTrue();
    }

    @Test
    void aMarkInTheDatabaseNeedsNoWaitButIsNotBelievedAcrossAPause() {
        lease.markBehind();
        assertThat(lease.mayFallBehind()).isFalse();
        long before = lease.tick();
        lease.answered(before, true, NOON);
        assertThat(lease.mayFallBehind()).isTrue();

        pause(1000);
        assertThat(lease.mayFallBehind()).isFalse();
        lease.answered(before, true, NOON);
        assertThat(lease.mayFallBehind()).isFalse();
    }

    @Test
    void theMarkStaysIfOutputHasLeftSinceTheLastWriteBegan() {
        lease.markBehind();
        lease.answered(lease.tick(), true, NOON);
        lease.writeBegins();
        assertThat(lease.mayFallBehind()).isTrue();
        assertThat(lease.markWhole()).isFalse();
        assertThat(lease.claim().behind()).isTrue();

        lease.writeBegins();
        assertThat(lease.markWhole()).isTrue();
        assertThat(lease.mayFallBehind()).isFalse();
    }
}
