package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.DnsSettings;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.Event;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdSessionEnded;
import org.mmeengine.model.Endpoint;
import org.mmeengine.rig.Rig;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.transport.InMemoryNetwork;

/** The restart counter belongs with the state. */
class StateAndCounterTest {
    @TempDir
    Path folder;

    private final InMemoryStateStore store = new InMemoryStateStore();

    private Rig start(String subfolder, Consumer<MmeEngine.Builder> more) {
        return new Rig(engine -> more.accept(engine.stateDir(folder.resolve(subfolder))));
    }

    private void leaveASession(Consumer<MmeEngine.Builder> settings) {
        Rig first = start("a", settings.andThen(engine -> engine.restartCounter(7)));
        first.submit(Samples.uplink().build());
        first.engine.close();
    }

    private static void assertHas(Rig rig, int counter, int sessions) {
        assertThat(rig.engine.restartCounter()).isEqualTo(counter);
        assertThat(rig.states()).hasSize(sessions);
        rig.engine.close();
    }

    @Test
    void aHostsWholeStoreResumesInANewFolder() {
        leaveASession(engine -> engine.stateStore(store));

        assertHas(start("b", engine -> engine.stateStore(store)), 7, 1);
        assertHas(start("b", engine -> {}), 8, 0);
        assertHas(start("b", engine -> engine.stateStore(store)), 9, 0);
    }

    @Test
    void aStoreThatIsNotWholeStillGivesItsCounter() {
        leaveASession(engine -> engine.stateStore(store));
        store.markBehind();

        assertHas(start("b", engine -> engine.stateStore(store)), 8, 0);
    }

    @Test
    void sqliteResumesWithoutTheCountersFile() throws IOException {
        leaveASession(engine -> engine.durable(true));
        Files.delete(folder.resolve("a/restart-counter"));

        assertHas(start("a", engine -> engine.durable(true).restartCounter(100)), 7, 1);
    }

    @Test
    void withNoEarlierCounterTheLogSaysThatPeersMayMissTheRestart() {
        assertThat(Logs.during(() -> assertHas(start("a", engine -> engine.durable(true)), 1, 0))
                        .toString())
                .contains("may miss this restart", "mme.restart-counter")
                .doesNotContain("will see");
    }

    @Test
    void aChangedSocketIsWarnedOf() {
        leaveASession(engine -> engine.stateStore(store));
        Endpoint moved = Endpoint.parse("127.0.0.1:2124");

        assertThat(Logs.during(() -> assertHas(
                                start(
                                        "a",
                                        engine -> engine.stateStore(store)
                                                .sv(Rig.sv().bind(moved).build())
                                                .s101(Rig.s101().bind(moved).build())),
                                7,
                                1))
                        .toString())
                .contains("WARN", "127.0.0.1:2123", "127.0.0.1:2124", "no downlink");
    }

    @ParameterizedTest
    @CsvSource({"false, 8", "true, 7"})
    void stateThatIsFoundToBeOldIsDiscardedAndOnlyThat(boolean newUeHasCome, int counter) {
        leaveASession(engine -> engine.stateStore(store));
        List<Envelope> told = new ArrayList<>();
        InMemoryNetwork network = new InMemoryNetwork(1);
        MmeEngine.Builder builder = MmeEngine.builder()
                .transport(network)
                .s101(Rig.s101().build())
                .stateDir(folder.resolve("a"))
                .stateStore(store)
                .envelopeListener(told::add);
        MmeEngine engine = builder.build();
        long lastOldId = told.get(told.size() - 1).id();
        told.clear();
        if (newUeHasCome) {
            engine.submit(Samples.ue(1), Samples.uplink().build()).join();
        }

        assertThat(engine.discardState()).isCompleted();
        assertThat(engine.discardState()).isCompleted();

        assertThat(told).singleElement().satisfies(ended -> {
            assertThat(ended.event()).isEqualTo(new HrpdSessionEnded(Rig.UE, FailureReason.ENGINE_RESTARTED));
            assertThat(ended.id()).isGreaterThan(lastOldId + 1_000_000_000);
        });
        assertThat(engine.restartCounter()).isEqualTo(counter);
        assertThat(engine.inspect().join().tables()).containsEntry("event-backlog", 0);
        engine.close();
        try (MmeEngine next = builder.build()) {
            assertThat(next.restartCounter()).isEqualTo(counter);
            assertThat(next.views(null, 10).join()).hasSize(newUeHasCome ? 1 : 0);
        }
    }

    @Test
    void storedOutcomesWaitForTheFirstListener() {
        Rig first = new Rig(engine -> engine.stateStore(store));
        first.submit(Samples.start().build());
        first.engine.close();
        InMemoryNetwork network = new InMemoryNetwork(1);
        List<Event> told = new ArrayList<>();
        try (MmeEngine engine = MmeEngine.builder()
                .transport(network)
                .sv(Rig.sv().build())
                .stateStore(store)
                .build()) {
            network.loop().advance(Duration.ofMillis(200));
            engine.addListener(told::add);
        }

        assertThat(told).extracting(Event::type).containsExactly("srvcc-failed");
    }

    @Test
    void aBuildThatIsRefusedLeavesNoFileOpen() {
        assumeTrue(
                ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean,
                "it counts a Unix process's files");
        UnixOperatingSystemMXBean system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        MmeEngine.Builder refused = MmeEngine.builder()
                .sv(Rig.sv().dns(DnsSettings.builder().build()).build())
                .mscSelector((ue, target) -> null);
        long before = system.getOpenFileDescriptorCount();
        for (int i = 0; i < 30; i++) {
            assertThatThrownBy(refused::build).hasMessageContaining("MscSelector");
        }

        assertThat(system.getOpenFileDescriptorCount()).isLessThan(before + 30);
    }
}
