package org.mmeengine.app.lab.scenario.run;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.network.LabSession;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Endpoint;

/**
 * What a check allows a real node, so that it fails only where no lawful node could have acted so. Where a limit of ours is
 * in the way, the check is skipped, and names the option that would run it. Any other run gets no allowance.
 */
final class Allowances {
    private static final int SENDS = 3;

    private final ScenarioRun run;

    /** Null unless this is a check of a real node. */
    private final @Nullable LabSession session;

    Allowances(ScenarioRun run) {
        this.run = run;
        session = run.scenario.isCheck() ? run.session : null;
    }

    boolean apply() {
        return session != null;
    }

    /** Lets time pass until the message has come, and returns how long it had. Its request may be lost, and so is repeated. */
    Duration await(ScenarioStep.ExpectMessage step, Duration usual, BooleanSupplier came) {
        LabSession habits = requireNonNull(session);
        long start = run.loop.nanoTime();
        if (step.type().reply() != null) {
            Duration limit = isRepeat(step)
                    ? LabSession.longer(usual, run.call(() -> habits.waitForRepeat(step.type())))
                    : usual;
            if (comesWithin(limit, came) && !isRepeat(step)) {
                run.onLoop(() -> habits.took(step.type(), since(start)));
            }
            return limit;
        }
        for (int sends = 1; sends <= SENDS; sends++) {
            if (comesWithin(usual.dividedBy(SENDS), came)) {
                return usual;
            }
            if (sends < SENDS && run.network.node(step.to()) instanceof Node.Scripted) {
                run.onLoop(run.peer(step.to())::retransmit);
            }
        }
        if (!run.call(habits::isHeard)) {
            return usual;
        }
        if (comesWithin(usual, came)) {
            throw new Mismatch(step.type().label() + " came after " + Durations.format(since(start)), "", "")
                    .excused("give a longer patience in the profile");
        }
        return usual.multipliedBy(2);
    }

    private boolean comesWithin(Duration limit, BooleanSupplier came) {
        run.runFor(limit, came);
        return run.call(came::getAsBoolean);
    }

    private Duration since(long start) {
        return Duration.ofNanos(run.loop.nanoTime() - start).truncatedTo(ChronoUnit.MILLIS);
    }

    private static boolean isRepeat(ScenarioStep.ExpectMessage step) {
        return Objects.equals(step.header().again(), true);
    }

    /** Judges a message that has not come. */
    Mismatch missing(ScenarioStep.ExpectMessage step, Mismatch missing) {
        if (session == null) {
            return missing;
        }
        MessageType type = step.type();
        boolean isChosenPeer = type == MessageType.PS_TO_CS_REQUEST || type == MessageType.DIRECT_TRANSFER_REQUEST;
        if (type == MessageType.DIRECT_TRANSFER_RESPONSE || (isChosenPeer && !isRepeat(step))) {
            missing = missing.of(Failure.Kind.CHANCE);
        }
        int port = run.network.node(step.to()).address().port();
        // TS 29.274 4.2.1.1
        return type.reply() != null && !isRepeat(step) && port != Endpoint.GTP_PORT
                ? missing.excused("the node may have sent it to port " + Endpoint.GTP_PORT + ", and we are on " + port
                        + ": give --bind with an address alone")
                : missing;
    }

    /** Judges whatever has ended the run. */
    Mismatch ending(Mismatch mismatch) {
        return session == null || mismatch.skips
                ? mismatch
                : run.call(run.realNodes::missedAddress)
                        .map(address -> mismatch.excused(
                                "the node announced " + address + " for this call: give --follow-announced"))
                        .orElse(mismatch);
    }

    /** How long to watch for a repeat of the message that was expected last. */
    Duration waitForRepeat(Duration least) {
        LabSession habits = session;
        return habits == null
                ? least
                : run.call(() -> run.trace
                        .lastExpected()
                        .map(request -> LabSession.longer(least, habits.waitForRepeat(request.type())))
                        .orElse(least));
    }

    /** How long to watch for a message that must not come. */
    Duration waitFor(MessageType type, Duration least) {
        LabSession habits = session;
        return habits == null ? least : LabSession.longer(least, run.call(() -> habits.waitFor(type)));
    }
}
