package org.mmeengine.internal.srvcc;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.mmeengine.api.Bearer;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.internal.store.RecordWriter;

/**
 * What becomes of each bearer of a UE that moves to CS (TS 23.216 5.3.3.2.1, 6.2.2).
 *
 * @param voice those whose call goes to CS. Beside an emergency call, a normal one does not
 */
record BearerSplit(List<Integer> voice, List<Integer> delete, List<Integer> suspend, List<Integer> relocate) {
    private static final BearerSplit NONE = new BearerSplit(List.of(), List.of(), List.of(), List.of());

    /** TS 23.203 table 6.1.7. */
    private static final Set<Integer> GBR_QCIS = Set.of(1, 2, 3, 4, 65, 66, 67, 71, 72, 73, 74, 75, 76, 82, 83, 84, 85);

    static BearerSplit of(StartSrvcc command) {
        List<Bearer> all = command.bearers();
        if (all.isEmpty()) {
            return NONE;
        }
        // GERAN without DTM.
        boolean losesPs = Objects.equals(command.psServiceAvailable(), false);
        boolean emergencyOnly = all.stream().anyMatch(bearer -> bearer.qci() == 1 && bearer.emergency());
        Predicate<Bearer> call = bearer -> bearer.qci() == 1 || (command.video() && bearer.video());
        Predicate<Bearer> deleted = call.or(bearer -> losesPs && (bearer.gbr() || GBR_QCIS.contains(bearer.qci())));
        return new BearerSplit(
                ids(all, call.and(bearer -> !emergencyOnly || bearer.emergency())),
                ids(all, deleted),
                ids(all, deleted.negate().and(bearer -> losesPs)),
                ids(all, call.negate()));
    }

    private static List<Integer> ids(List<Bearer> bearers, Predicate<Bearer> chosen) {
        return bearers.stream().filter(chosen).map(Bearer::id).toList();
    }

    void save(RecordWriter out) {
        List.of(voice, delete, suspend, relocate).forEach(ids -> out.list(ids, (id, to) -> to.number(id)));
    }

    static BearerSplit restore(RecordReader in) {
        return new BearerSplit(
                in.list(RecordReader::integer),
                in.list(RecordReader::integer),
                in.list(RecordReader::integer),
                in.list(RecordReader::integer));
    }
}
