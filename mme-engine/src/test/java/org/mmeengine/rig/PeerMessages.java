package org.mmeengine.rig;

import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.Tai;
import org.mmeengine.model.TargetId;

/** What peers send about {@link Rig#UE}. */
public final class PeerMessages {
    public static final Imsi IMSI = Rig.UE.imsi();
    public static final Bytes CONTAINER = Bytes.parse("0a0b0c0d0e");
    public static final Key CK = Key.parse("24535f189286e0669aba6fa001563ddb");
    public static final Key IK = Key.parse("a8fd203c24edc6fd4357202e648ce48b");

    private PeerMessages() {}

    /** A reply with nothing but its cause and, on S101, the session. */
    public static Message.Builder reply(MessageType type, int cause) {
        Message.Builder reply = type.builder().with(Ies.CAUSE, Cause.of(cause));
        return type.isS101() ? reply.with(Ies.SESSION_ID, IMSI) : reply;
    }

    public static Message.Builder accept() {
        return reply(MessageType.PS_TO_CS_RESPONSE, 16)
                .with(Ies.TEID_C, (long) ScriptedPeer.TEID)
                .with(Ies.TARGET_CONTAINER, CONTAINER);
    }

    public static Message.Builder reject(int cause, Integer srvccCause) {
        return reply(MessageType.PS_TO_CS_RESPONSE, cause)
                .with(Ies.SRVCC_CAUSE, srvccCause == null ? null : new SrvccCause(srvccCause));
    }

    public static Message.Builder complete(ScriptedPeer msc) {
        return MessageType.PS_TO_CS_COMPLETE_NOTIFICATION
                .builder()
                .teid(msc.enginesTeid(MessageType.PS_TO_CS_REQUEST))
                .with(Ies.IMSI, IMSI);
    }

    public static Message.Builder cancelled(int cause, boolean sti) {
        return reply(MessageType.PS_TO_CS_CANCEL_ACKNOWLEDGE, cause)
                .with(Ies.SV_FLAGS, sti ? new SvFlags(false, false, true, false) : null);
    }

    public static Message.Builder csToPs() {
        return MessageType.CS_TO_PS_REQUEST
                .builder()
                .with(Ies.IMSI, IMSI)
                .with(Ies.ADDRESS, IpAddress.parse("127.0.0.2"))
                .with(Ies.TEID_C, (long) ScriptedPeer.TEID)
                .with(Ies.SOURCE_CONTAINER, CONTAINER)
                .with(Ies.TARGET_ID, TargetId.macroEnb(Plmn.parse("001-01"), 1, 1))
                .with(Ies.CS_TO_PS_MM_CONTEXT, new KeySet(1, CK, IK, KeySet.ZERO_64, KeySet.NO_KEY));
    }

    public static Message.Builder cancelCsToPs() {
        return MessageType.CS_TO_PS_CANCEL_NOTIFICATION
                .builder()
                .with(Ies.IMSI, IMSI)
                .with(Ies.SRVCC_CAUSE, SrvccCause.CANCELLED_BY_SOURCE);
    }

    public static Message.Builder downlink() {
        return MessageType.DIRECT_TRANSFER_REQUEST
                .builder()
                .with(Ies.SESSION_ID, IMSI)
                .with(Ies.S101_CONTAINER, CONTAINER);
    }

    public static Message.Builder downlink(HandoverIndicator indicator) {
        return downlink().with(Ies.HANDOVER_INDICATOR, indicator);
    }

    public static Message.Builder readyWithForwarding() {
        return downlink(HandoverIndicator.READY)
                .with(Ies.S103_TUNNEL, new S103Tunnel(Apn.parse("internet"), 0x2001))
                .with(Ies.HSGW_ADDRESS, IpAddress.parse("127.0.0.3"));
    }

    public static Message.Builder withTai() {
        return downlink().with(Ies.TAI, new Tai(Plmn.parse("001-01"), 7));
    }

    public static Message.Builder hoComplete() {
        return MessageType.NOTIFICATION_REQUEST
                .builder()
                .with(Ies.SESSION_ID, IMSI)
                .with(Ies.HANDOVER_INDICATOR, HandoverIndicator.COMPLETE);
    }
}
