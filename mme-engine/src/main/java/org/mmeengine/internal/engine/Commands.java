package org.mmeengine.internal.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.AcknowledgeSrvcc;
import org.mmeengine.api.CancelHrpdHandover;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CompleteHrpdToEutran;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.HrpdForwardingFailed;
import org.mmeengine.api.HrpdForwardingReady;
import org.mmeengine.api.HrpdToEutranAnswer;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.Limits;
import org.mmeengine.api.PsRelocationCompleted;
import org.mmeengine.api.PsRelocationFailed;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.RejectCsToPs;
import org.mmeengine.api.ReleaseUe;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.Submission;
import org.mmeengine.api.VoiceBearerDeleted;
import org.mmeengine.internal.admission.Admission;
import org.mmeengine.internal.admission.IdempotencyCache;
import org.mmeengine.internal.events.Observers;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.internal.hrpd.S101;
import org.mmeengine.internal.procedure.Attempt;
import org.mmeengine.internal.procedure.EngineContext;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.internal.procedure.Procedure;
import org.mmeengine.internal.srvcc.Sv;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;

/** Brings each command to its interface, once, and to the attempt that it is meant for. */
final class Commands {
    final IdempotencyCache idempotency;
    private final Admission admission;
    private final Observers observers;
    private final @Nullable Sv sv;
    private final @Nullable S101 s101;
    private final Function<UeId, List<Procedure>> proceduresOf;

    Commands(
            EngineContext context,
            Limits limits,
            @Nullable Sv sv,
            @Nullable S101 s101,
            Function<UeId, List<Procedure>> proceduresOf) {
        idempotency = new IdempotencyCache(context.loop(), limits, context.journal());
        admission = context.admission();
        observers = context.observers();
        this.sv = sv;
        this.s101 = s101;
        this.proceduresOf = proceduresOf;
    }

    /** Whether the command may open an ordinary procedure, and so gives way to all others. Any thread may ask. */
    boolean givesWay(UeId ue, Command command) {
        if (command instanceof StartSrvcc start) {
            return sv == null || !sv.isUrgent(start);
        }
        return (command instanceof HrpdUplink || command instanceof RedirectHrpd) && ue.mei() == null;
    }

    /** Any thread may ask. */
    boolean hasAnswered(String key) {
        return idempotency.has(key);
    }

    static boolean startsAttempt(Command command) {
        return command instanceof StartSrvcc
                || command instanceof RedirectHrpd
                || (command instanceof HrpdUplink uplink && uplink.handoverRequired());
    }

    /** Such a command is taken and answered even while the store is held, as the host cannot take back what it reports. */
    static boolean endsProcedure(Command command) {
        return command instanceof CancelSrvcc
                || command instanceof AcknowledgeSrvcc
                || command instanceof CancelHrpdHandover
                || command instanceof ReleaseUe
                || command instanceof RejectCsToPs
                || command instanceof CompleteCsToPs
                || command instanceof CompleteHrpdToEutran
                || command instanceof PsRelocationFailed
                || command instanceof PsRelocationCompleted
                || command instanceof VoiceBearerDeleted;
    }

    /** Returns the id of the attempt that it opened or reached. */
    @Nullable
    String submit(Submission submission) {
        if (!endsProcedure(submission.command())) {
            admission.requireStore();
        }
        return submission.key() == null
                ? run(submission)
                : idempotency.once(submission.key(), submission, () -> run(submission));
    }

    private @Nullable String run(Submission submission) {
        Attempt reached = null;
        CommandRefusedException refusal = null;
        observers.commandBegins();
        try {
            reached = route(submission);
            return reached == null ? null : reached.id;
        } catch (CommandRefusedException e) {
            refusal = e;
            throw e;
        } finally {
            observers.commandEnds(submission.ue(), reached, submission.command(), refusal);
        }
    }

    private @Nullable Attempt route(Submission submission) {
        UeId ue = submission.ue();
        Command command = submission.command();
        String bound = submission.attempt();
        try {
            if (command instanceof ReleaseUe) {
                return release(proceduresOf.apply(ue), command, bound);
            }
            InterfaceHandler handler =
                    isForS101(command) ? enabled(s101, "S101", "mme.s101.bind") : enabled(sv, "Sv", "mme.sv.bind");
            if (bound != null) {
                requireAttempt(bound, handler.proceduresOf(ue), proceduresOf.apply(ue));
            }
            return handler.submit(ue, command, bound);
        } catch (InvalidFieldException e) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.INVALID, e.field(), requireNonNull(e.getMessage()));
        }
    }

    private static void requireAttempt(String bound, List<Procedure> candidates, List<Procedure> all) {
        if (candidates.stream().anyMatch(procedure -> procedure.belongsTo(bound))) {
            return;
        }
        for (Procedure procedure : all) {
            Attempt open = procedure.attempt();
            if (open != null) {
                throw new CommandRefusedException(
                        CommandRefusedException.Kind.WRONG_STATE,
                        procedure.state(),
                        "the command is not for the UE's open attempt, " + open.id + " of " + procedure.chart());
            }
        }
        throw new CommandRefusedException(CommandRefusedException.Kind.NOT_FOUND, null, "the UE has no open attempt");
    }

    private static boolean isForS101(Command command) {
        return command instanceof HrpdUplink
                || command instanceof HrpdForwardingReady
                || command instanceof HrpdForwardingFailed
                || command instanceof CancelHrpdHandover
                || command instanceof RedirectHrpd
                || command instanceof HrpdToEutranAnswer
                || command instanceof CompleteHrpdToEutran;
    }

    static <F extends InterfaceHandler> F enabled(@Nullable F handler, String name, String setting) {
        if (handler == null) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.UNAVAILABLE, null, name + " is off, as " + setting + " is not set");
        }
        return handler;
    }

    private static @Nullable Attempt release(List<Procedure> procedures, Command command, @Nullable String bound) {
        if (bound != null) {
            requireAttempt(bound, procedures, procedures);
        }
        if (procedures.isEmpty()) {
            throw InterfaceHandler.refusal(command, procedures);
        }
        Optional<Attempt> reached = procedures.stream()
                .filter(procedure -> bound == null || procedure.belongsTo(bound))
                .flatMap(procedure -> Stream.ofNullable(procedure.attempt()))
                .findFirst();
        procedures.forEach(procedure -> procedure.fire(command.type(), Result.failed(FailureReason.RELEASED)));
        return reached.orElse(null);
    }
}
