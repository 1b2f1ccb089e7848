package org.mmeengine.reliability;

import org.mmeengine.rig.Chaos;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;
import org.mmeengine.MmeEngine;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.AcknowledgeSrvcc;
import org.mmeengine.api.CancelHrpdHandover;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.Command;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CompleteHrpdToEutran;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.Event;
import org.mmeengine.api.HandoverStatus;
import org.mmeengine.api.HrpdDownlink;
import org.mmeengine.api.HrpdForwardingFailed;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.HrpdForwardingRequested;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.HrpdToEutranTransfer;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.PsRelocationCompleted;
import org.mmeengine.api.PsRelocationFailed;
import org.mmeengine.api.PsRelocationPrepared;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.SrvccPsRelocationDue;
import org.mmeengine.api.UeEvent;
import org.mmeengine.api.VoiceBearerDeleted;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Tai;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.Crashes;
import org.mmeengine.rig.Invariants;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.Tap;
import org.mmeengine.testkit.AccessNodeBehaviour;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedAccessNode;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.time.VirtualTime;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;

/** The chaos run, on both runtimes and with each kind of store. */
class ChaosTest {

    @Tag("deep")
    @ParameterizedTest(name = "with a store that fails and crashes: {0}")
    @NullSource
    @EnumSource
    void springGivesTheSameEventsAndBytes(OnStoreFailure policy) {
        Chaos compiled = new Chaos(ChartRuntime.COMPILED, policy);
        Chaos spring = new Chaos(ChartRuntime.SPRING, policy);

        assertThat(spring.run()).isEqualTo(compiled.run()).isEmpty();
        assertThat(spring.digest.getValue()).isEqualTo(compiled.digest.getValue());
    }

    @ParameterizedTest(name = "with a store that fails and crashes: {0}")
    @NullSource
    @EnumSource
    void noPromiseIsBroken(OnStoreFailure policy) {
        Chaos compiled = new Chaos(ChartRuntime.COMPILED, policy);

        assertThat(compiled.run()).isEmpty();

        assertThat(compiled.seen)
                .containsKeys(
                        "srvcc-completed",
                        "srvcc-cancelled",
                        "srvcc-failed",
                        "srvcc-notification-due",
                        "srvcc-ps-acknowledge-due",
                        "cs-to-ps-completed",
                        "cs-to-ps-cancelled",
                        "cs-to-ps-failed",
                        "hrpd-handover-completed",
                        "hrpd-handover-failed",
                        "hrpd-redirected",
                        "hrpd-to-eutran-completed",
                        "peer-restarted");
        if (policy != null) {
            assertThat(compiled.storeFaults).isGreaterThanOrEqualTo(3);
        }
        if (policy == OnStoreFailure.CONTINUE) {
            assertThat(compiled.crashesWhileBehind).isPositive();
        }
        System.out.printf(
                "chaos: %d outcomes and %d crashes, %d of them while behind, and %d faults of the store in %s of virtual time: %s%n",
                compiled.invariants.outcomes(),
                policy == null ? 0 : compiled.crashes.count(),
                compiled.crashesWhileBehind,
                compiled.storeFaults,
                Duration.ofNanos(compiled.time.nanoTime()),
                compiled.seen);
    }

}
