package org.mmeengine.app.scenario.run;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.UeId;

/** A message that a scripted peer sent or received. It {@code repeats} if it has the octets of the last of its type for that UE. */
record Exchange(boolean sent, Endpoint mme, @Nullable UeId ue, Message message, Bytes datagram, boolean repeats) {
    /** The datagram may hold keys. */
    @Override
    public String toString() {
        return message.toString();
    }

    long announcedTeid() {
        return requireNonNullElse(message.get(Ies.TEID_C), 0L);
    }

    static @Nullable UeId ueNamedIn(Message message) {
        if (message.type().isS101()) {
            return ue(message.get(Ies.SESSION_ID), message.get(Ies.SESSION_ID2));
        }
        return ue(message.get(Ies.IMSI), message.get(Ies.MEI));
    }

    private static @Nullable UeId ue(@Nullable Imsi imsi, @Nullable Mei mei) {
        return imsi != null ? UeId.of(imsi) : mei != null ? UeId.of(mei) : null;
    }
}
