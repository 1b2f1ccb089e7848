package org.mmeengine.testkit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.EutranMmContext;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.codec.UtranMmContext;
import org.mmeengine.internal.gtp.Result;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.UeId;

/** The latest messages of a simulated peer. They become {@link ReceivedMessage} values only when asked for, as the peers also serve load tests. */
final class ReceivedLog {
    private static final int MAX_MESSAGES = 1000;

    private final Queue<UeMessage> latest = new ArrayDeque<>();

    private record UeMessage(UeId ue, Message message) {}

    synchronized void add(UeId ue, Message request) {
        latest.add(new UeMessage(ue, request));
        if (latest.size() > MAX_MESSAGES) {
            latest.remove();
        }
    }

    void add(UeId ue, Result result) {
        Message reply = result.message();
        if (reply != null && reply.has(Ies.CAUSE)) {
            add(ue, reply);
        }
    }

    synchronized <T extends ReceivedMessage> List<T> all(Class<T> kind) {
        return latest.stream()
                .map(entry -> read(entry.ue, entry.message))
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static ReceivedMessage read(UeId ue, Message message) {
        List<PrivateExtension> extensions = message.all(Ies.PRIVATE_EXTENSION);
        return switch (message.type()) {
            case PS_TO_CS_REQUEST -> request(ue, message, extensions);
            case PS_TO_CS_COMPLETE_ACKNOWLEDGE ->
                new ReceivedMessage.SrvccAcknowledge(
                        ue, message.require(Ies.CAUSE).value(), extensions);
            case PS_TO_CS_CANCEL_NOTIFICATION ->
                new ReceivedMessage.SrvccCancel(ue, message.require(Ies.SRVCC_CAUSE), extensions);
            case CS_TO_PS_RESPONSE ->
                new ReceivedMessage.CsToPsResponse(
                        ue,
                        message.require(Ies.CAUSE).value(),
                        message.get(Ies.SRVCC_CAUSE),
                        message.get(Ies.TARGET_CONTAINER),
                        extensions);
            case CS_TO_PS_COMPLETE_NOTIFICATION ->
                new ReceivedMessage.CsToPsCompletion(ue, message.get(Ies.SRVCC_CAUSE), extensions);
            case DIRECT_TRANSFER_REQUEST ->
                new ReceivedMessage.DirectTransfer(
                        ue,
                        message.get(Ies.SECTOR_ID),
                        message.require(Ies.S101_CONTAINER),
                        indicator(message),
                        message.all(Ies.PDN_TUNNEL),
                        message.get(Ies.ROUND_TRIP_DELAY),
                        message.get(Ies.UNAUTHENTICATED_IMSI),
                        extensions);
            case NOTIFICATION_REQUEST -> new ReceivedMessage.S101Notification(ue, indicator(message), extensions);
            default -> throw new IllegalStateException(message.type().title());
        };
    }

    private static @Nullable String indicator(Message message) {
        return Objects.toString(message.get(Ies.HANDOVER_INDICATOR), null);
    }

    private static ReceivedMessage request(UeId ue, Message message, List<PrivateExtension> extensions) {
        SvFlags flags = requireNonNullElse(message.get(Ies.SV_FLAGS), SvFlags.NONE);
        return new ReceivedMessage.SrvccRequest(
                ue,
                message.require(message.has(Ies.TARGET_RNC) ? Ies.TARGET_RNC : Ies.TARGET_CELL),
                message.require(Ies.SOURCE_CONTAINER),
                mmContext(message),
                message.get(Ies.MSISDN),
                message.get(Ies.STN_SR),
                message.get(Ies.MEI),
                flags.emergency(),
                flags.ics(),
                flags.video(),
                message.get(Ies.ARP),
                message.get(Ies.ANCHOR_PLMN),
                message.get(Ies.SOURCE_SAI),
                extensions);
    }

    private static ReceivedMessage.MmContext mmContext(Message request) {
        EutranMmContext eps = request.get(Ies.EUTRAN_MM_CONTEXT);
        if (eps != null) {
            return new ReceivedMessage.MmContext(
                    eps.eksi(), eps.ck(), eps.ik(), null, null, eps.classmark2(), eps.classmark3(), eps.codecs());
        }
        UtranMmContext utran = request.require(Ies.UTRAN_MM_CONTEXT);
        KeySet keys = utran.keys();
        return new ReceivedMessage.MmContext(
                keys.ksi(),
                keys.ck(),
                keys.ik(),
                keys.kc(),
                keys.cksn(),
                utran.classmark2(),
                utran.classmark3(),
                utran.codecs());
    }
}
