package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.Msc;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.UtranSecurity;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.EutranMmContext;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.SvFlags;
import org.mmeengine.internal.codec.UtranMmContext;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.UeId;

/** What a {@link StartSrvcc} puts on the wire (TS 29.280 5.2.2, 5.2.6). The keys are derived once, for all MSCs. */
final class PsToCsRequest {
    private static final int LAST_RELEASE_8_CAUSE = 8;
    private static final EpsSecurity NO_KEYS = EpsSecurity.ofKeys(KeySet.NO_KEY, KeySet.ZERO_128, KeySet.ZERO_128);

    final StartSrvcc command;
    private final @Nullable Imsi imsi;
    private final @Nullable Mei mei;
    private final EpsSecurity keys;

    PsToCsRequest(UeId ue, StartSrvcc command, SrvccKeys derivation) {
        this.command = command;
        imsi = ue.imsi();
        mei = command.mei() != null ? command.mei() : ue.mei();
        // TS 29.280 6.5, 6.6: with no authenticated IMSI there are no keys, whatever the host has.
        keys = imsi == null || command.security() == null ? NO_KEYS : derivation.forCs(command.security());
    }

    /** Checks the fields that depend on the kind of UE. */
    static void check(UeId ue, StartSrvcc command) {
        Mei handset = ue.mei();
        if (handset != null) {
            Check.that(command.emergency(), "emergency", "must be true for a UE with no authenticated IMSI");
            Check.that(
                    command.mei() == null || command.mei().handset().equals(handset.handset()),
                    "mei",
                    "must be that of the UE");
            return;
        }
        Check.that(ue.imsi() != null, "ue", "must be an imsi- or imei- UE");
        Check.that(command.security() != null || command.utranSecurity() != null, "security", "is required");
        Check.required(command.msisdn(), "msisdn");
        Check.that(!command.emergency() || command.mei() != null, "mei", "is required for an emergency call");
    }

    /** Release 8 has no Sv Flags. Without EmInd or VHO it would be another call; the other IEs only refine it. */
    boolean suits(Msc msc) {
        return !isRelease8(msc) || !(command.emergency() || command.video());
    }

    private static boolean isRelease8(Msc msc) {
        return msc.release() == 8;
    }

    Message.Builder request(Msc msc, IpAddress ourAddress, int ourTeid) {
        Message.Builder request = MessageType.PS_TO_CS_REQUEST
                .builder()
                .with(Ies.IMSI, imsi)
                .with(Ies.ADDRESS, ourAddress)
                .with(Ies.TEID_C, Integer.toUnsignedLong(ourTeid))
                .with(Ies.MSISDN, imsi == null ? null : command.msisdn())
                .with(Ies.STN_SR, command.emergency() ? null : command.stnSr())
                .with(Ies.SOURCE_CONTAINER, command.container())
                .with(command.target().rncId() != null ? Ies.TARGET_RNC : Ies.TARGET_CELL, command.target())
                .extensions(command.privateExtensions());
        addMmContext(request);
        if (isRelease8(msc)) {
            return request;
        }
        SvFlags flags = new SvFlags(command.emergency(), command.ics(), false, command.video());
        return request.with(Ies.MEI, mei)
                .with(Ies.SV_FLAGS, flags.equals(SvFlags.NONE) ? null : flags)
                .with(Ies.SOURCE_SAI, command.sourceSai())
                .with(Ies.ARP, command.arp())
                .with(Ies.ANCHOR_PLMN, command.anchorPlmn());
    }

    private void addMmContext(Message.Builder request) {
        Bytes classmark3 = requireNonNullElse(command.classmark3(), Bytes.EMPTY);
        UtranSecurity utran = command.utranSecurity();
        if (utran == null) {
            request.with(
                    Ies.EUTRAN_MM_CONTEXT,
                    new EutranMmContext(
                            keys.eksi(),
                            requireNonNull(keys.ck()),
                            requireNonNull(keys.ik()),
                            command.classmark2(),
                            classmark3,
                            command.codecs()));
        } else {
            if (imsi == null) {
                utran = UtranSecurity.builder().build();
            }
            KeySet set = new KeySet(
                    requireNonNullElse(utran.ksi(), KeySet.NO_KEY),
                    requireNonNullElse(utran.ck(), KeySet.ZERO_128),
                    requireNonNullElse(utran.ik(), KeySet.ZERO_128),
                    requireNonNullElse(utran.kc(), KeySet.ZERO_64),
                    requireNonNullElse(utran.cksn(), KeySet.NO_KEY));
            request.with(
                    Ies.UTRAN_MM_CONTEXT, new UtranMmContext(set, command.classmark2(), classmark3, command.codecs()));
        }
    }

    Message.Builder cancel(Msc msc, CancelSrvcc cancel) {
        SrvccCause cause = cancel.s1apCause() != null
                ? SrvccCause.fromS1ap(cancel.s1apCause())
                : requireNonNullElse(cancel.srvccCause(), SrvccCause.CANCELLED_BY_SOURCE);
        return MessageType.PS_TO_CS_CANCEL_NOTIFICATION
                .builder()
                .with(Ies.IMSI, imsi)
                .with(Ies.MEI, imsi == null ? mei : null)
                .with(
                        Ies.SRVCC_CAUSE,
                        isRelease8(msc) && cause.value() > LAST_RELEASE_8_CAUSE ? SrvccCause.UNSPECIFIED : cause)
                .extensions(cancel.privateExtensions());
    }

    /** What is wrong with the IMSI of a Complete Notification, or null (TS 29.280 5.2.4). */
    @Nullable
    Cause faultIn(Message notification) {
        Imsi named = notification.get(Ies.IMSI);
        if (imsi == null || imsi.equals(named)) {
            return null;
        }
        return (named == null ? Cause.CONDITIONAL_IE_MISSING : Cause.IE_INCORRECT).blaming(Ies.IMSI.type(), 0);
    }

    /** The part of the NAS COUNT that the UE needs to derive the same keys. */
    @Nullable
    Integer nasCountLsb() {
        EpsSecurity security = command.security();
        return imsi == null || security == null || security.nasDownlinkCount() == null
                ? null
                : security.nasDownlinkCount() & 0xf;
    }

    String variant() {
        return command.emergency()
                ? "emergency"
                : command.video() ? "video" : command.psHandover() ? "cs-ps" : "cs-only";
    }
}
