package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.StoreJournal;
import org.mmeengine.rig.Crashes;
import org.mmeengine.rig.Crashes.StoreFault;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.InMemoryStateStore;

/** By default calls go on from memory while the store fails, and the store catches up afterwards. */
class FailingStoreTest {
    private final Rig rig =
            Rig.demandingProgress(engine -> engine.runtime(ChartRuntime.COMPILED), OnStoreFailure.CONTINUE);

    private StoreView.State state() {
        return rig.engine.inspect().join().store().state();
    }

    private void handOver() {
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
        rig.msc.request(PeerMessages.complete(rig.msc));
    }

    @ParameterizedTest
    @EnumSource
    void anEmergencyCallCompletesAndWhatFollowsOutlivesACrashOnceTheStoreIsBack(StoreFault fault) {
        rig.crashes.breakStore(fault);
        List<ILoggingEvent> log = Logs.during(() -> {
            rig.submit(Samples.emergency().build());
            rig.seconds(0.95);
        });
        rig.msc.answer(PeerMessages.accept());

        assertThat(rig.msc.causeFor(PeerMessages.complete(rig.msc))).isEqualTo(16);
        assertThat(rig.eventTypes()).startsWith("srvcc-prepared", "srvcc-completed");
        assertThat(state()).isEqualTo(StoreView.State.BEHIND);
        assertThat(rig.engine.inspect().join().admitting()).isTrue();
        assertThat(log).singleElement().asString().contains("ERROR", "The store is behind");

        rig.submit(Samples.uplink().build());
        rig.seconds(45);
        rig.crashes.repairStore();
        rig.seconds(0.5);
        assertThat(state()).isEqualTo(StoreView.State.WORKING);
        rig.crash(Crashes.Point.NOW);

        assertThat(rig.engine.restartCounter()).isEqualTo(9);
        assertThat(rig.states()).containsExactly("hrpd-session:pre-registered");
        rig.close();
    }

    @ParameterizedTest
    @EnumSource
    void aCrashWhileItIsBehindIsARestartEvenIfTheStoreStillFails(StoreFault fault) {
        rig.submit(Samples.uplink().build());
        rig.crashes.breakStore(fault);
        rig.submit(new ReleaseUe());
        rig.seconds(1);

        assertThat(rig.crash(Crashes.Point.NOW)).isTrue();

        assertThat(rig.engine.restartCounter()).isEqualTo(10);
        assertThat(rig.states()).isEmpty();
        rig.seconds(1);
        rig.events();
        handOver();
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared", "srvcc-completed");
        rig.close();
    }

    @Test
    void aCancelDuringAStallWithdrawsTheHandoverCommand() {
        rig.submit(Samples.start().build());
        rig.crashes.breakStore(StoreFault.HANGS);
        rig.msc.answer(PeerMessages.accept());
        rig.submit(CancelSrvcc.builder().build());
        rig.seconds(1);
        rig.msc.answer(PeerMessages.cancelled(16, false));

        assertThat(rig.eventTypes()).containsExactly("handover-command-withdrawn", "srvcc-cancelled");
        rig.close();
    }

    @Test
    void whatItLacksFollowsTheLiveStateAndNotTheLengthOfTheOutage() {
        rig.crashes.breakStore(StoreFault.FAILS);
        List<Integer> sizes = new ArrayList<>();
        for (int i = 1; i <= 6000; i++) {
            handOver();
            rig.msc.datagrams.clear();
            rig.seconds(0.5);
            if (i % 2000 == 0) {
                sizes.add(rig.tables().get("unwritten-records"));
            }
        }

        assertThat(sizes).allMatch(size -> size < 20);
        rig.close();
    }

    @Test
    void itCatchesUpInSlicesAndOnlyTheLastClearsTheMark() {
        InMemoryStateStore disk = new InMemoryStateStore();
        List<Integer> commits = new ArrayList<>();
        List<Boolean> resumable = new ArrayList<>();
        AtomicBoolean full = new AtomicBoolean(true);
        // As one written for an earlier release, it cannot be marked but by a write.
        StateStore unmarkable = new FaultyStore(disk, changes -> {
            if (full.get()) {
                throw new IOException("the disk is full");
            }
            disk.write(changes);
            commits.add(changes.size());
            List<Long> marks = new ArrayList<>();
            disk.read(StoreJournal.BEHIND_KEY, StoreJournal.BEHIND_KEY, (key, record) -> marks.add(key));
            resumable.add(marks.isEmpty());
        });
        Rig own = new Rig(engine -> engine.runtime(ChartRuntime.COMPILED).stateStore(unmarkable));
        IntStream.range(0, 10_000)
                .forEach(i -> own.submit(Samples.ue(i), Samples.uplink().build()));
        full.set(false);
        own.seconds(0.25);

        assertThat(commits).hasSize(4).allMatch(size -> size < 4200);
        assertThat(resumable).containsExactly(false, false, false, true);
    }

    @Test
    void aRecordThatCannotBeWrittenOutIsAFailureLikeAnyOther() {
        StoreJournal journal = new StoreJournal(
                rig.network.loop(), new InMemoryStateStore(), OnStoreFailure.CONTINUE, Duration.ofSeconds(1));
        List<String> out = new ArrayList<>();
        rig.network.loop().execute(() -> {
            journal.start();
            journal.put(RecordKind.CALL.key(1), record -> {
                throw new IllegalStateException("a bug");
            });
            journal.whenStored(() -> out.add("sent"));
        });
        assertThat(out).containsExactly("sent");
        assertThat(journal.view().problem()).contains("a bug");

        journal.remove(RecordKind.CALL.key(1));
        rig.seconds(1);
        assertThat(journal.view().state()).isEqualTo(StoreView.State.WORKING);
    }

    @Test
    void closedWhileItIsBehindItEndsItsProceduresAsAPlainEngineDoes() {
        rig.crashes.breakStore(StoreFault.FAILS);
        rig.submit(Samples.start().build());
        rig.engine.close();

        assertThat(rig.events()).singleElement().asString().contains("SrvccFailed", "CLOSED");
    }

    @Test
    void sevenKillsRenewTheWaitThreeTimesAndTheTimeoutNamesTheRestart() {
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
        rig.events();
        for (int kill = 0; kill < 7; kill++) {
            rig.seconds(kill < 3 ? 9 : 2);
            rig.crash(Crashes.Point.NOW);
        }
        rig.seconds(1.9);
        assertThat(rig.events()).isEmpty();
        rig.seconds(0.2);

        assertThat(rig.events())
                .singleElement()
                .asString()
                .contains("SrvccFailed", "ENGINE_RESTARTED", "afterCommand=true");
        rig.close();
    }

    @Test
    void aNotificationThatRestartsKeepInterruptingEndsUnacknowledged() {
        rig.msc.request(PeerMessages.csToPs());
        rig.submit(AcceptCsToPs.builder().container(Samples.CONTAINER).build());
        rig.submit(CompleteCsToPs.builder().build());
        rig.events();
        for (int kill = 0; kill < 4; kill++) {
            assertThat(rig.events()).isEmpty();
            rig.seconds(2);
            rig.crash(Crashes.Point.NOW);
        }

        assertThat(rig.events()).singleElement().asString().contains("CsToPsCompleted", "acknowledged=false");
        rig.close();
    }

    @Test
    void theStoreDoesNotGrowUnderSteadyLoad() {
        List<Integer> sizes = new ArrayList<>();
        for (int i = 1; i <= 600; i++) {
            handOver();
            rig.seconds(2);
            if (i % 200 == 0) {
                sizes.add(rig.crashes.store.records().size());
            }
        }

        assertThat(sizes).allMatch(size -> Math.abs(size - sizes.get(0)) <= 2);
        rig.close();
    }
}
