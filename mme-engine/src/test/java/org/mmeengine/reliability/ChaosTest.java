package org.mmeengine.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.NullSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.rig.Chaos;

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
