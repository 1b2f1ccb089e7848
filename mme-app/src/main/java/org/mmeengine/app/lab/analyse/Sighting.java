package org.mmeengine.app.lab.analyse;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.calls.CallResult;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.app.lab.capture.Capture;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/** One message, as it was seen on the wire. It keeps the octets and the header, as a decoded message takes far more memory. */
final class Sighting {
    final Capture.Packet packet;
    final MessageType type;
    final int teid;
    final int sequence;
    final @Nullable UeId ue;
    final @Nullable Cause cause;
    final @Nullable SrvccCause srvccCause;
    final @Nullable HandoverIndicator indicator;

    /** Whether it was captured whole, and has no protocol error. */
    final boolean valid;

    /** Whether an earlier message of the call had the same octets. */
    boolean repeat;

    @Nullable
    Rule broken;

    Sighting(Capture.Packet packet, Decoded.Parsed parsed) {
        Message message = parsed.message();
        this.packet = packet;
        type = message.type();
        teid = message.teid();
        sequence = message.sequence();
        cause = type.reply() == null ? message.get(Ies.CAUSE) : null;
        srvccCause = type.isSv() ? message.get(Ies.SRVCC_CAUSE) : null;
        indicator = type.isS101() ? message.get(Ies.HANDOVER_INDICATOR) : null;
        valid = parsed.fault() == null && isWhole();
        Imsi imsi = message.get(type.isSv() ? Ies.IMSI : Ies.SESSION_ID);
        Mei mei = message.get(type.isSv() ? Ies.MEI : Ies.SESSION_ID2);
        ue = imsi != null ? UeId.of(imsi) : mei != null ? UeId.of(mei) : null;
    }

    Instant time() {
        return packet.datagram().time();
    }

    Endpoint from() {
        return packet.datagram().from();
    }

    Endpoint to() {
        return packet.datagram().to();
    }

    Bytes octets() {
        return packet.datagram().payload();
    }

    boolean isWhole() {
        return octets().length() == packet.length();
    }

    boolean accepts() {
        return cause != null && !cause.rejects();
    }

    boolean rejects() {
        return cause != null && cause.rejects();
    }

    boolean says(HandoverIndicator what) {
        return what.equals(indicator);
    }

    Duration since(Sighting earlier) {
        return Duration.between(earlier.time(), time());
    }

    boolean isWithin(Duration time, Sighting earlier) {
        return since(earlier).compareTo(time) <= 0;
    }

    Decoded.Parsed decode() {
        return (Decoded.Parsed) Decoder.decode(octets().toArray());
    }

    /** Whether the two differ in their sequence numbers at most. */
    boolean hasContentOf(Sighting other) {
        byte[] ours = octets().toArray();
        byte[] theirs = other.octets().toArray();
        int sequenceAt = type.isSv() ? 8 : 4;
        System.arraycopy(ours, sequenceAt, theirs, sequenceAt, type == other.type ? 3 : 0);
        return Arrays.equals(ours, theirs);
    }

    /** The outcome with this message's causes. */
    CallResult result(CallOutcome outcome) {
        return new CallResult(
                outcome, null, cause == null ? null : cause.value(), srvccCause == null ? null : srvccCause.value());
    }

    /** Its header and causes. Nothing else is shown, as even a transparent container may hold keys. */
    String detail() {
        StringJoiner detail = new StringJoiner(", ");
        if (packet.frame() > 0) {
            detail.add("frame " + (packet.file().isEmpty() ? "" : packet.file() + ":") + packet.frame());
        }
        if (type.isSv()) {
            detail.add("TEID 0x%08x".formatted(teid));
        }
        detail.add("sequence " + sequence);
        if (repeat) {
            return detail.add("repeated").toString();
        }
        if (cause != null) {
            detail.add("cause " + cause.value() + CauseNames.of(cause, type));
        }
        if (srvccCause != null) {
            detail.add("SRVCC cause " + srvccCause + CauseNames.of(srvccCause, type));
        }
        if (indicator != null) {
            detail.add(indicator.toString());
        }
        return (isWhole() ? detail : detail.add("not captured whole")).toString();
    }
}
