package org.mmeengine.internal.srvcc;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Collection;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.procedure.Procedure;

/** The TEIDs that we have given to MSCs, each with its procedure. */
final class Teids {
    private final Int2ObjectOpenHashMap<Procedure> owners = new Int2ObjectOpenHashMap<>();
    private final RandomGenerator random;

    Teids(RandomGenerator random) {
        this.random = random;
    }

    /** One that is fresh, never 0, and as hard to guess as the transport's random numbers. */
    int allocate(Procedure owner) {
        int teid;
        do {
            teid = random.nextInt();
        } while (teid == 0 || owners.putIfAbsent(teid, owner) != null);
        return teid;
    }

    int restore(int teid, Procedure owner) {
        owners.put(teid, owner);
        return teid;
    }

    void free(int teid) {
        owners.remove(teid);
    }

    @Nullable
    Procedure ownerOf(int teid) {
        return owners.get(teid);
    }

    Collection<Procedure> owners() {
        return owners.values();
    }
}
