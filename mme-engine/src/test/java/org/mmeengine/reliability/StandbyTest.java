package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.Envelope;
import org.mmeengine.api.StateStore;
import org.mmeengine.api.StoreView;
import org.mmeengine.model.IpAddress;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.Tap;
import org.mmeengine.testkit.InMemoryStateStore;
import org.mmeengine.transport.ForwardingTransport;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;

/** Whoever has the address serves. */
class StandbyTest {
    private final InMemoryNetwork network = new InMemoryNetwork(1);
    private final InMemoryStateStore disk = new InMemoryStateStore();
    private final List<Envelope> told = new ArrayList<>();
    private final List<byte[]> sent = new ArrayList<>();
    private boolean hasAddress;
    private boolean cutOff;
    private boolean leaseHasRunOut;
    private Runnable takeover;

    private final StateStore shared = new FaultyStore(disk, this::write) {

        @Override
        public void onTakeover(Runnable task) {
            takeover = task;
        }

        @Override
        public boolean mayFallBehind() {
            return leaseHasRunOut;
        }
    };

    private void write(List<StateStore.Change> changes) throws IOException {
        if (cutOff) {
            throw new IOException("no route");
        }
        disk.write(changes);
    }

    private MmeEngine standby() {
        Transport machine = new ForwardingTransport(Tap.outbound(network, (to, datagram) -> sent.add(datagram))) {
            @Override
            public boolean hasAddress(IpAddress address) {
                return hasAddress;
            }
        };
        return MmeEngine.builder()
                .transport(machine)
                .s101(Rig.s101().build())
                .stateStore(shared)
                .standby(true)
                .envelopeListener(told::add)
                .build();
    }

    private MmeEngine owner() {
        hasAddress = true;
        MmeEngine engine = standby();
        pass(100);
        sent.clear();
        return engine;
    }

    private void pass(int millis) {
        network.loop().advance(Duration.ofMillis(millis));
    }

    @Test
    void itTouchesNothingUntilItHasTheAddressAndItsIdsAreOfThatTime() {
        MmeEngine engine = standby();
        pass(60_000);

        assertThat(engine.activated()).isNotDone();
        assertThatThrownBy(engine.submit(Rig.UE, Samples.uplink().build())::join)
                .hasMessageContaining("the engine is a standby");
        assertThat(engine.inspect().join().admitting()).isFalse();
        assertThat(disk.records()).isEmpty();
        assertThat(sent).isEmpty();

        hasAddress = true;
        pass(20);
        assertThat(engine.activated()).isCompleted();
        assertThat(engine.submit(Rig.UE, Samples.uplink().build())).isCompleted();
        pass(2000);
        assertThat(told.get(0).id()).isGreaterThan((network.loop().now().getEpochSecond() - 5) * 1_000_000);
    }

    @Test
    void itWaitsForThePortAndGoesOnWithTheOwnersSessionsAndCounter() {
        MmeEngine owner = owner();
        owner.submit(Rig.UE, Samples.uplink().build()).join();
        MmeEngine next = standby();
        pass(1000);
        assertThat(next.activated()).isNotDone();

        owner.close();
        pass(20);

        assertThat(next.view(Rig.UE).join()).isPresent();
        assertThat(next.restartCounter()).isEqualTo(owner.restartCounter());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOwnerThatLosesItsAddressOrItsStoreLetsNothingOut(boolean losesAddress) {
        MmeEngine engine = owner();
        cutOff = true;
        CompletableFuture<Void> answer = engine.submit(Rig.UE, Samples.uplink().build());
        if (losesAddress) {
            hasAddress = false;
        } else {
            takeover.run();
        }
        pass(20);
        leaseHasRunOut = true;
        pass(120_000);

        assertThat(engine.fenced().getNow("")).contains(losesAddress ? "address" : "store");
        assertThat(answer).isCompletedExceptionally();
        assertThat(sent).isEmpty();
        assertThat(told).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"false, WORKING", "true, BEHIND"})
    void outputWaitsUntilTheStoreIsBackOrNoSuccessorCouldTrustIt(boolean leaseEnds, StoreView.State state) {
        MmeEngine engine = owner();
        cutOff = true;
        CompletableFuture<Void> answer = engine.submit(Rig.UE, Samples.uplink().build());
        pass(1200);
        assertThat(answer).isNotDone();

        leaseHasRunOut = leaseEnds;
        cutOff = leaseEnds;
        pass(300);

        assertThat(answer).isCompleted();
        assertThat(engine.inspect().join().store().state()).isEqualTo(state);
    }
}
