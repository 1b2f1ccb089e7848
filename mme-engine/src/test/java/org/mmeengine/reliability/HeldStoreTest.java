package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Event;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.StoreView;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.rig.Crashes;
import org.mmeengine.rig.Crashes.StoreFault;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;

/** With {@code hold}, nothing leaves while the store fails, and nothing that is overdue leaves afterwards. */
class HeldStoreTest {
    private final Rig rig = Rig.demandingProgress(engine -> {}, OnStoreFailure.HOLD);

    @AfterEach
    void noPromiseIsBroken() {
        rig.close();
    }

    private void recoverAfter(double seconds) {
        rig.seconds(seconds);
        rig.crashes.repairStore();
        rig.seconds(0.25);
    }

    private void prepare() {
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
    }

    @Test
    void aCompletionWaitsForTheDiskWhileNewWorkIsRefusedAndEchoIsAnswered() {
        prepare();
        rig.seconds(1);
        rig.events();
        rig.crashes.breakStore(StoreFault.FAILS);

        assertThat(rig.msc.request(PeerMessages.complete(rig.msc))).isNull();
        rig.seconds(20);

        assertThat(rig.events()).isEmpty();
        assertThat(rig.offer(Samples.ue(1), Samples.start().build()))
                .hasMessage("the store cannot be written to: the disk is full");
        assertThat(rig.engine.inspect().join().admitting()).isFalse();
        assertThat(rig.engine.inspect().join().store().state()).isEqualTo(StoreView.State.HELD);
        assertThat(rig.msc.request(MessageType.ECHO_REQUEST.builder().with(Ies.RECOVERY, 5)))
                .isNotNull();

        recoverAfter(0);

        assertThat(rig.eventTypes()).containsExactly("srvcc-completed");
        assertThat(rig.msc
                        .last(MessageType.PS_TO_CS_COMPLETE_ACKNOWLEDGE)
                        .require(Ies.CAUSE)
                        .value())
                .isEqualTo(16);
    }

    @ParameterizedTest
    @EnumSource
    void theCancelOfAHeldEmergencyCallIsTakenAndItsRequestNeverLeaves(StoreFault fault) {
        rig.crashes.breakStore(fault);
        rig.submit(Samples.emergency().build());
        rig.seconds(2);

        assertThat(rig.engine.submit(Rig.UE, CancelSrvcc.builder().build())).isCompleted();
        recoverAfter(43);

        assertThat(rig.msc.last(MessageType.PS_TO_CS_REQUEST)).isNull();
        rig.seconds(3);
        assertThat(rig.eventTypes()).containsExactly("srvcc-cancelled");
    }

    @Test
    void aRequestThatIsHeldPastItsDeadlineNeverLeavesAndItsMscIsNotBlamed() {
        rig.crashes.breakStore(StoreFault.HANGS);
        IntStream.range(0, 6)
                .forEach(i -> rig.submit(Samples.ue(i), Samples.start().build()));
        rig.submit(Samples.handoverRequired().build());
        recoverAfter(45);

        assertThat(rig.msc.last(MessageType.PS_TO_CS_REQUEST)).isNull();
        assertThat(rig.accessNode.take()).isEmpty();
        assertThat(rig.eventTypes())
                .containsOnly("srvcc-failed", "hrpd-handover-failed")
                .hasSize(7);
        assertThat(rig.engine.peers().join().get(0).breaker()).isEqualTo("closed");
    }

    @Test
    void noHandoverCommandFollowsACancel() {
        rig.submit(Samples.start().build());
        rig.crashes.breakStore(StoreFault.FAILS);
        rig.msc.answer(PeerMessages.accept());
        rig.seconds(2);
        rig.submit(CancelSrvcc.builder().build());
        recoverAfter(0.5);
        rig.msc.answer(PeerMessages.cancelled(16, false));

        assertThat(rig.eventTypes()).containsExactly("handover-command-withdrawn", "srvcc-cancelled");
    }

    @Test
    void aHandoverCommandThatIsHeldBrieflyStillComesAndHasItsWholeTimer() {
        rig.submit(Samples.start().build());
        rig.crashes.breakStore(StoreFault.FAILS);
        rig.msc.answer(PeerMessages.accept());
        recoverAfter(5);
        rig.seconds(9);

        assertThat(rig.msc.causeFor(PeerMessages.complete(rig.msc))).isEqualTo(16);
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared", "srvcc-completed");
    }

    @Test
    void aHandoverCommandThatIsOverdueIsWithdrawnInTheStoreTooAndTheMscGetsACancel() {
        rig.submit(Samples.start().build());
        rig.crashes.breakStore(StoreFault.HANGS);
        rig.msc.answer(PeerMessages.accept());
        rig.seconds(45);
        rig.crashes.repairStore();
        rig.seconds(0);
        rig.crash(Crashes.Point.NOW);

        assertThat(rig.events())
                .extracting(Event::toString)
                .satisfiesExactly(
                        first -> assertThat(first).contains("HandoverCommandWithdrawn"),
                        second -> assertThat(second).contains("SrvccFailed", "TIMEOUT", "afterCommand=false"));
        assertThat(rig.msc.last(MessageType.PS_TO_CS_CANCEL_NOTIFICATION)).isNotNull();
    }

    @Test
    void aRequestOfTheMscThatIsOverdueIsNotPutToTheHost() {
        rig.crashes.breakStore(StoreFault.FAILS);
        rig.msc.request(PeerMessages.csToPs());
        recoverAfter(45);

        assertThat(rig.eventTypes()).containsExactly("cs-to-ps-request-expired", "cs-to-ps-failed");
    }

    @Test
    void aTimerRunsForWhatItHadLeft() {
        prepare();
        rig.seconds(6);
        rig.events();
        rig.crashes.breakStore(StoreFault.FAILS);
        rig.submit(Samples.ue(1), Samples.uplink().build());
        recoverAfter(45);
        rig.seconds(3.4);
        assertThat(rig.eventTypes()).doesNotContain("srvcc-failed");

        rig.seconds(0.7);
        assertThat(rig.eventTypes()).contains("srvcc-failed");
    }
}
