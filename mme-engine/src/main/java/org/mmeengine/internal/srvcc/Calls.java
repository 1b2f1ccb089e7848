package org.mmeengine.internal.srvcc;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.model.UeId;

/** The calls by UE: the one that the host knows of, and earlier ones whose legs are still cancelling or listening. */
final class Calls {
    private final NavigableMap<UeId, Call> open = new TreeMap<>();
    private final Map<UeId, List<Call>> lingering = new HashMap<>();

    void open(Call call) {
        open.put(call.ue, call);
    }

    /** The host has heard the last of the call. It may be said again, until no leg is left. */
    void close(Call call, boolean hasLegs) {
        open.remove(call.ue, call);
        if (!hasLegs) {
            lingering.computeIfPresent(call.ue, (ue, calls) -> calls.remove(call) && calls.isEmpty() ? null : calls);
        } else if (!lingering(call.ue).contains(call)) {
            lingering.computeIfAbsent(call.ue, ue -> new ArrayList<>(1)).add(call);
        }
    }

    @Nullable
    Call of(UeId ue) {
        return open.get(ue);
    }

    List<Call> lingering(UeId ue) {
        return lingering.getOrDefault(ue, List.of());
    }

    @Nullable
    UeId after(@Nullable UeId ue) {
        return InterfaceHandler.after(ue, open);
    }

    List<Call> allOpen() {
        return List.copyOf(open.values());
    }

    int size() {
        return open.size();
    }

    int lingeringUes() {
        return lingering.size();
    }
}
