package org.mmeengine.app.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RequestThreadsTest {
    private final CompletableFuture<Void> gate = new CompletableFuture<>();

    @Test
    void threadsThatBlockUnannouncedAreReplaced() {
        try (RequestThreads threads = new RequestThreads(1, 10, 0, 10)) {
            for (int i = 0; i < 5; i++) {
                threads.execute(gate::join);
            }
            assertThat(CompletableFuture.supplyAsync(() -> gate.complete(null), threads)
                            .join())
                    .isTrue();
        }
    }

    @Test
    void onlyALongQueueCountsAsAWait() {
        try (RequestThreads threads = new RequestThreads(1, 1, 0, 100)) {
            threads.execute(gate::join);
            List<CompletableFuture<Duration>> waits = Stream.generate(
                            () -> CompletableFuture.supplyAsync(RequestThreads::waited, threads))
                    .limit(70)
                    .toList();
            gate.complete(null);

            assertThat(waits.get(69).join()).isZero();
            assertThat(waits.get(0).join()).isPositive();
        }
    }

    @Test
    void withEveryThreadTakenRequestsQueueUpToTheBoundAndAnswersGoFirst() {
        List<String> order = new CopyOnWriteArrayList<>();
        try (RequestThreads threads = new RequestThreads(1, 1, 0, 2)) {
            CompletableFuture<Void> entered = new CompletableFuture<>();
            threads.execute(() -> {
                RequestThreads.stepAside();
                entered.complete(null);
                gate.join();
            });
            entered.join();
            threads.execute(() -> order.add("first request"));
            CompletableFuture<Void> last = CompletableFuture.runAsync(() -> order.add("second request"), threads);
            assertThatThrownBy(() -> threads.execute(() -> {})).isInstanceOf(RejectedExecutionException.class);
            threads.executeFirst(() -> order.add("answer"));
            gate.complete(null);
            last.join();
        }
        assertThat(order).containsExactly("answer", "first request", "second request");
    }
}
