package org.mmeengine.internal.srvcc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mmeengine.rig.PeerMessages.CONTAINER;
import static org.mmeengine.rig.PeerMessages.accept;
import static org.mmeengine.rig.PeerMessages.cancelled;
import static org.mmeengine.rig.PeerMessages.complete;
import static org.mmeengine.rig.PeerMessages.csToPs;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.PsRelocationCompleted;
import org.mmeengine.api.PsRelocationPrepared;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.rig.Rig;

/** What the engine learns late must not drop a call that is well. */
class LateNewsTest {
    private final Rig rig = new Rig();

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    private void prepare() {
        rig.submit(Samples.start().build());
        rig.msc.answer(accept());
    }

    @Test
    void aRestartThatOurEchoShowsLateSparesAYoungerHandover() {
        rig.msc.restartQuietly(6);
        rig.seconds(59);
        prepare();

        rig.seconds(2);

        assertThat(rig.msc.causeFor(complete(rig.msc))).isEqualTo(16);
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared", "peer-restarted", "srvcc-completed");
    }

    @Test
    void aResponseAfterTheTimeoutGivesNoSecondOutcome() {
        rig.submit(Samples.start().build());
        rig.seconds(3);

        rig.msc.answer(accept());

        assertThat(rig.eventTypes()).containsExactly("srvcc-failed");
    }

    @Test
    void anOldAttemptNeverCancelsTheNewOneAndItsStiIsMootOnceTheUeHasMoved() {
        rig.submit(Samples.start().build());
        int first = rig.msc.take().get(0).sequence();
        rig.seconds(3);
        prepare();
        rig.msc.take();

        rig.msc.send(accept().build(first).encode());
        rig.seconds(2);
        assertThat(rig.msc.take()).isEmpty();

        rig.msc.request(complete(rig.msc));
        rig.msc.answer(cancelled(16, true));
        assertThat(rig.eventTypes()).containsExactly("srvcc-failed", "srvcc-prepared", "srvcc-completed");
    }

    @Test
    void aCompleteNotificationBehindARefusedCancelStillCompletes() {
        prepare();
        rig.submit(CancelSrvcc.builder().build());
        rig.msc.answer(cancelled(94, false));
        rig.seconds(1);

        rig.msc.request(complete(rig.msc));

        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared", "srvcc-completed");
    }

    @Test
    void aSilentMscTripsItsBreakerEvenIfEachHandoverIsCancelledFirst() {
        for (int i = 0; i < 5; i++) {
            rig.submit(Samples.ue(i), Samples.start().build());
            rig.submit(Samples.ue(i), CancelSrvcc.builder().build());
        }

        rig.seconds(3);

        assertThat(rig.engine.peers().join().get(0).breaker()).isEqualTo("open");
    }

    @Test
    void closeReleasesAHeldAcknowledgeAndTellsTheMscOfAnAcceptedCsToPs() {
        rig.submit(Samples.start().psHandover(true).build());
        rig.submit(new PsRelocationPrepared(CONTAINER));
        rig.msc.answer(accept());
        rig.msc.request(complete(rig.msc));
        rig.submit(new PsRelocationCompleted());
        Rig other = new Rig();
        other.msc.request(csToPs());
        other.submit(new AcceptCsToPs(CONTAINER, null));

        rig.engine.close();
        other.engine.close();
        other.seconds(0);

        assertThat(rig.eventTypes()).endsWith("srvcc-completed", "srvcc-ps-acknowledge-due");
        assertThat(other.msc.last(MessageType.CS_TO_PS_COMPLETE_NOTIFICATION).get(Ies.SRVCC_CAUSE))
                .isEqualTo(SrvccCause.FAILURE_WITH_TARGET);
    }
}
