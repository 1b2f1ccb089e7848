package org.mmeengine.app.lab.scenario.run.trace;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.UeId;

/**
 * A message that a node sent to another, or received from it.
 *
 * @param flaw what is wrong with its form; empty if nothing is
 * @param repeats whether it has the octets of the last of its type for that UE
 */
public record TracedMessage(
        boolean sent, String other, @Nullable UeId ue, Message message, Bytes datagram, String flaw, boolean repeats) {
    /** The datagram may hold keys. */
    @Override
    public String toString() {
        return message.toString();
    }

    public MessageType type() {
        return message.type();
    }

    public long announcedTeid() {
        return requireNonNullElse(message.get(Ies.TEID_C), 0L);
    }

    public boolean rejects() {
        Cause cause = message.get(Ies.CAUSE);
        return cause != null && cause.rejects();
    }

    public boolean answers(TracedMessage request) {
        return sent != request.sent
                && other.equals(request.other)
                && request.type().reply() == type()
                && request.message.sequence() == message.sequence();
    }

    public static @Nullable UeId ueNamedIn(Message message) {
        if (message.type().isS101()) {
            return ue(message.get(Ies.SESSION_ID), message.get(Ies.SESSION_ID2));
        }
        return ue(message.get(Ies.IMSI), message.get(Ies.MEI));
    }

    private static @Nullable UeId ue(@Nullable Imsi imsi, @Nullable Mei mei) {
        return imsi != null ? UeId.of(imsi) : mei != null ? UeId.of(mei) : null;
    }

    /** Whether the two have the same sequence number or the same content, as only a retransmission has. */
    public boolean resembles(TracedMessage earlier) {
        return message.sequence() == earlier.message.sequence()
                || MessageJson.write(message, JsonWriter.WITH_KEYS)
                        .equals(MessageJson.write(earlier.message, JsonWriter.WITH_KEYS));
    }
}
