package org.mmeengine.internal.procedure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.PeerView;
import org.mmeengine.model.UeId;

/** The procedures of one interface: it opens them, finds them by UE, and brings them their commands. */
public interface Family {
    /**
     * Runs one of its own commands.
     *
     * @throws CommandRefusedException if nothing came of it
     */
    void submit(UeId ue, Command command);

    /** The procedures of the UE that the host knows of, up to date with their peers. */
    List<Procedure> proceduresOf(UeId ue);

    List<PeerView> peers();

    /** Adds the sizes of its tables. */
    void count(Map<String, Integer> tables);

    /** Ends every procedure, each with its event. */
    void close();

    /** Finds the UE's procedure in a table, if it outlives the news about its peer. */
    static <P extends Procedure> @Nullable P settled(@Nullable P procedure) {
        if (procedure != null) {
            procedure.settle();
        }
        return procedure == null || procedure.hasEnded() ? null : procedure;
    }

    static List<Procedure> allSettled(@Nullable Procedure... procedures) {
        for (Procedure procedure : procedures) {
            settled(procedure);
        }
        List<Procedure> live = new ArrayList<>();
        for (Procedure procedure : procedures) {
            if (procedure != null && !procedure.hasEnded()) {
                live.add(procedure);
            }
        }
        return live;
    }

    /** Gives a command to the first of the UE's procedures that has a transition for it. */
    default void deliver(UeId ue, String trigger, Command command) {
        List<Procedure> procedures = proceduresOf(ue);
        for (Procedure procedure : procedures) {
            if (procedure.fire(trigger, command)) {
                return;
            }
        }
        throw refusal(command, procedures);
    }

    static CommandRefusedException refusal(Command command, List<? extends Procedure> procedures) {
        if (procedures.isEmpty()) {
            return new CommandRefusedException(
                    CommandRefusedException.Kind.NOT_FOUND, null, "the UE has no procedure for " + command.type());
        }
        String states = procedures.stream()
                .map(procedure -> "state " + procedure.state() + " of " + procedure.chart())
                .collect(Collectors.joining(" and "));
        return new CommandRefusedException(
                CommandRefusedException.Kind.WRONG_STATE,
                procedures.get(0).state(),
                command.type() + " does not fit " + states);
    }

    static void abortAll(Collection<? extends Procedure> procedures) {
        List.copyOf(procedures).forEach(procedure -> procedure.abort(FailureReason.CLOSED));
    }
}
