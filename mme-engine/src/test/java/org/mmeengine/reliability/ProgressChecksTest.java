package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.mmeengine.FaultyCharts;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.rig.Crashes;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;

/** Each check of progress can fail: an engine that is set up to break that promise is found out. */
class ProgressChecksTest {
    private static Rig rig(Consumer<MmeEngine.Builder> settings) {
        return Rig.demandingProgress(settings, OnStoreFailure.CONTINUE);
    }

    @Test
    void aLateOutcome() {
        Rig rig = rig(engine ->
                engine.sv(Rig.sv().completeTimeout(Duration.ofSeconds(29)).build()));
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());

        assertThat(rig.finish()).containsExactly("an outcome of ps-to-cs came later than its timers allow");
    }

    @Test
    void anEmergencyCallThatWaitsForTheStore() {
        Rig rig = rig(engine -> engine.storeStallTimeout(Duration.ofSeconds(2)));
        rig.crashes.breakStore(Crashes.StoreFault.HANGS);
        rig.submit(Samples.emergency().build());
        rig.seconds(3);

        assertThat(rig.finish()).containsExactly("an emergency call's Request did not leave within the stall timeout");
    }

    @Test
    void aRequestAfterItsDeadline() {
        Rig rig = rig(engine -> engine.sv(Rig.sv().t3(Duration.ofSeconds(4)).build()));
        rig.submit(Samples.start().build());

        assertThat(rig.finish()).containsExactly("a Request left after its deadline");
    }

    @Test
    void aRequestForAnAttemptThatHasEnded() {
        Rig rig = rig(FaultyCharts.without("srvcc-msc-leg", "requesting", "cancel"));
        rig.submit(Samples.start().build());
        rig.submit(CancelSrvcc.builder().build());
        rig.submit(Samples.start().build());

        assertThat(rig.finish()).contains("a Request left for an attempt that had ended");
    }

    @Test
    void aPathThatStaysDown() {
        Rig rig = rig(engine -> engine.echoInterval(Duration.ofMinutes(10)));
        rig.network.partition(rig.msc.endpoint.address());
        rig.seconds(610);
        rig.network.heal(rig.msc.endpoint.address());

        assertThat(rig.finish()).containsExactly("the path to 127.0.0.2:2123 is not up again");
    }
}
