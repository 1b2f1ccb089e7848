package org.mmeengine.internal.srvcc;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.procedure.InterfaceHandler;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.UeId;

/** The handovers from CS to PS, by UE and by handset. */
final class CsToPsTable {
    private final NavigableMap<UeId, CsToPs> byUe = new TreeMap<>();
    private final Map<UeId, CsToPs> byHandset = new HashMap<>();

    CsToPs add(CsToPs handover) {
        byUe.put(handover.ue, handover);
        if (handover.handset != null) {
            byHandset.put(handover.handset, handover);
        }
        return handover;
    }

    void remove(CsToPs handover) {
        byUe.remove(handover.ue);
        if (handover.handset != null) {
            byHandset.remove(handover.handset, handover);
        }
    }

    @Nullable
    CsToPs of(UeId ue) {
        return byUe.get(ue);
    }

    /** By IMSI and then by MEI, as for a Cancel with TEID 0 (TS 29.280 5.2.1). */
    @Nullable
    CsToPs namedIn(Message cancel) {
        Imsi imsi = cancel.get(Ies.IMSI);
        Mei mei = cancel.get(Ies.MEI);
        CsToPs found = imsi == null ? null : byUe.get(UeId.of(imsi));
        if (found != null || mei == null) {
            return found;
        }
        CsToPs sameHandset = byHandset.get(UeId.of(mei));
        return sameHandset != null && (imsi == null || sameHandset.ue.imsi() == null) ? sameHandset : null;
    }

    @Nullable
    UeId after(@Nullable UeId ue) {
        return InterfaceHandler.after(ue, byUe);
    }

    int size() {
        return byUe.size();
    }

    int handsets() {
        return byHandset.size();
    }
}
