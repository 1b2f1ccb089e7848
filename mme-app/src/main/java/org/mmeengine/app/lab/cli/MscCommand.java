package org.mmeengine.app.lab.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Transport;
import picocli.CommandLine;

/** {@code mme peer msc}. */
@CommandLine.Command(
        name = "msc",
        description = "An MSC server on Sv. It prints each message, and what it finds wrong.")
final class MscCommand extends SimulatedPeerCommand {
    @CommandLine.Option(
            names = "--srvcc-cause",
            paramLabel = "CAUSE",
            description = "Reject with this SRVCC cause, and GTP cause 94 unless --reject is given.")
    private @Nullable Integer srvccCause;

    @CommandLine.Option(
            names = "--sti",
            description = "Say in a Cancel Acknowledge that the session transfer has started.")
    private boolean sti;

    @CommandLine.Option(
            names = "--post-failure",
            paramLabel = "CAUSE",
            description = "Put this SRVCC cause in the Complete Notification.")
    private @Nullable Integer postFailureCause;

    @CommandLine.Option(
            names = "--cs-to-ps",
            paramLabel = "UE",
            description = "At the start, hand this UE to --mme, such as imsi-001010123456789.")
    private @Nullable String csToPs;

    @CommandLine.Option(names = "--mme", paramLabel = "ENDPOINT", description = "The MME for --cs-to-ps.")
    private @Nullable Endpoint mme;

    @Override
    BiFunction<Transport, Endpoint, Running> configure() {
        Check.that((csToPs == null) == (mme == null), "--cs-to-ps", "and --mme go together");
        UeId ue = csToPs == null ? null : UeId.parse(csToPs);
        MscBehaviour behaviour = new MscBehaviour(
                rejectCause == null && srvccCause != null ? Integer.valueOf(Cause.REJECTED.value()) : rejectCause,
                // TS 29.280 5.2.3 wants an SRVCC cause in every rejection.
                requireNonNullElse(cause(srvccCause, "--srvcc-cause"), SrvccCause.UNSPECIFIED),
                delay,
                completeAfter(),
                sti,
                cause(postFailureCause, "--post-failure"));
        return (transport, bind) -> {
            SimulatedMsc msc = SimulatedMsc.start(transport, bind).behave(behaviour);
            return new Running("MSC", msc.endpoint(), msc::problems, () -> {
                if (ue != null) {
                    msc.startCsToPs(requireNonNull(mme), ue);
                }
            });
        };
    }

    private static @Nullable SrvccCause cause(@Nullable Integer value, String option) {
        Check.optionalRange(value, 1, 255, option);
        return value == null ? null : new SrvccCause(value);
    }
}
