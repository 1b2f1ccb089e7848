package org.mmeengine.internal.srvcc;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.mmeengine.api.Bearer;
import org.mmeengine.api.StartSrvcc;

/** What becomes of each bearer of a UE that moves to CS (TS 23.216 5.3.3.2.1, 6.2.2). */
record BearerSplit(StartSrvcc command) {
    /** TS 23.203 table 6.1.7. */
    private static final Set<Integer> GBR_QCIS = Set.of(1, 2, 3, 4, 65, 66, 67, 71, 72, 73, 74, 75, 76, 82, 83, 84, 85);

    /** Those whose call goes to CS. Beside an emergency call, a normal one does not. */
    List<Integer> voice() {
        boolean emergencyOnly =
                !ids(bearer -> bearer.qci() == 1 && bearer.emergency()).isEmpty();
        return ids(bearer -> isCall(bearer) && (!emergencyOnly || bearer.emergency()));
    }

    List<Integer> relocate() {
        return ids(bearer -> !isCall(bearer));
    }

    List<Integer> delete() {
        return ids(this::isDeleted);
    }

    List<Integer> suspend() {
        return ids(bearer -> losesPs() && !isDeleted(bearer));
    }

    private boolean isCall(Bearer bearer) {
        return bearer.qci() == 1 || (command.video() && bearer.video());
    }

    private boolean isDeleted(Bearer bearer) {
        return isCall(bearer) || (losesPs() && (bearer.gbr() || GBR_QCIS.contains(bearer.qci())));
    }

    /** GERAN without DTM. */
    private boolean losesPs() {
        return Objects.equals(command.psServiceAvailable(), false);
    }

    private List<Integer> ids(Predicate<Bearer> chosen) {
        return command.bearers().isEmpty()
                ? List.of()
                : command.bearers().stream().filter(chosen).map(Bearer::id).toList();
    }
}
