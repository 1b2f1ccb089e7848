package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.S101Settings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.testkit.InMemoryStateStore;

/** On real threads, as a write that hangs holds one. */
class HangingStoreTest {
    @TempDir
    Path folder;

    private final InMemoryStateStore disk = new InMemoryStateStore();
    private final AtomicBoolean hangs = new AtomicBoolean();
    private final CompletableFuture<Thread> writer = new CompletableFuture<>();

    private MmeEngine start(OnStoreFailure policy) {
        return MmeEngine.builder()
                .s101(S101Settings.builder()
                        .bind(Endpoint.parse("127.0.0.1:0"))
                        .accessNodes(List.of(AccessNode.at("127.0.0.1:9")))
                        .build())
                .stateDir(folder)
                .onStoreFailure(policy)
                .stateStore(new FaultyStore(disk, changes -> {
                    if (hangs.get()) {
                        writer.complete(Thread.currentThread());
                        assertThatThrownBy(new CountDownLatch(1)::await).isInstanceOf(InterruptedException.class);
                        throw new IOException("interrupted");
                    }
                    disk.write(changes);
                }))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"HOLD, 1, 1", "CONTINUE, 2, 0"})
    void closeLeavesNoAnswerLockOrThreadAndOnlyAStoreThatWasBehindIsLost(
            OnStoreFailure policy, int counter, int sessions) throws Exception {
        MmeEngine engine = start(policy);
        engine.submit(Samples.ue(1), Samples.uplink().build()).join();
        hangs.set(true);
        CompletableFuture<Void> answer =
                engine.submit(Samples.ue(2), Samples.uplink().build());
        Thread thread = writer.get(30, TimeUnit.SECONDS);
        if (policy == OnStoreFailure.CONTINUE) {
            answer.get(30, TimeUnit.SECONDS);
        }

        engine.close();

        thread.join(30_000);
        assertThat(thread.isAlive()).isFalse();
        assertThat(answer).isDone();
        hangs.set(false);
        try (MmeEngine next = start(policy)) {
            assertThat(next.restartCounter()).isEqualTo(counter);
            assertThat(next.inspect().join().tables()).containsEntry("s101-sessions", sessions);
        }
    }
}
