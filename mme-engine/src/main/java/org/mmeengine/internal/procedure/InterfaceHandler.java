package org.mmeengine.internal.procedure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.PeerView;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.UeId;

/** The procedures of one interface: it opens them, finds them by UE, and brings them their commands. */
public interface InterfaceHandler {
    /**
     * Runs one of its own commands.
     *
     * @param bound the attempt that alone may take it, if any
     * @return the attempt that it opened or reached
     * @throws CommandRefusedException if nothing came of it
     */
    @Nullable
    Attempt submit(UeId ue, Command command, @Nullable String bound);

    /** The procedures of the UE that the host knows of. */
    List<Procedure> held(UeId ue);

    /** The first UE after this one, or with null of all, that has such a procedure. */
    @Nullable
    UeId after(@Nullable UeId ue);

    List<PeerView> peers();

    /** Adds the sizes of its tables. */
    void count(Map<String, Integer> tables);

    /** Puts the stored procedures back into their states, and returns those that are not at rest. */
    List<Procedure> restore();

    /** Ends every procedure, each with its event. */
    void close();

    /** As {@link #held}, up to date with their peers. */
    default List<Procedure> proceduresOf(UeId ue) {
        List<Procedure> procedures = held(ue);
        procedures.forEach(Procedure::settle);
        procedures.removeIf(Procedure::hasEnded);
        return procedures;
    }

    /** Finds the UE's procedure in a table, if it outlives the news about its peer. */
    static <P extends Procedure> @Nullable P settled(@Nullable P procedure) {
        if (procedure != null) {
            procedure.settle();
        }
        return procedure == null || procedure.hasEnded() ? null : procedure;
    }

    /** The UE that a message names. */
    static @Nullable UeId named(@Nullable Imsi imsi, @Nullable Mei mei) {
        return imsi != null ? UeId.of(imsi) : mei != null ? UeId.of(mei) : null;
    }

    static List<Procedure> present(@Nullable Procedure... procedures) {
        List<Procedure> present = new ArrayList<>();
        for (Procedure procedure : procedures) {
            if (procedure != null) {
                present.add(procedure);
            }
        }
        return present;
    }

    static @Nullable UeId after(@Nullable UeId ue, NavigableMap<UeId, ?> table) {
        return table.isEmpty() ? null : ue == null ? table.firstKey() : table.higherKey(ue);
    }

    static @Nullable UeId earlier(@Nullable UeId one, @Nullable UeId other) {
        return one == null || (other != null && other.compareTo(one) < 0) ? other : one;
    }

    /** Gives a command to the first of the UE's procedures that has a transition for it. */
    default @Nullable Attempt deliver(UeId ue, String trigger, Command command, @Nullable String bound) {
        List<Procedure> procedures = proceduresOf(ue);
        for (Procedure procedure : procedures) {
            Attempt before = procedure.attempt();
            if ((bound == null || procedure.belongsTo(bound)) && procedure.fire(trigger, command)) {
                return procedure.attempt() != null ? procedure.attempt() : before;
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
