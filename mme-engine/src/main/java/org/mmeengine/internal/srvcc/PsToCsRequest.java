package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.Msc;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.UtranSecurity;
import org.mmeengine.internal.check.Check;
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
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/** What a {@link StartSrvcc} puts on the wire (TS 29.280 5.2.2). The keys are derived once, for all MSCs. */
final class PsToCsRequest {

    /** The variants of a call from 5G begin so. */
    static final String FROM_5G = "5g";

    private static final EpsSecurity NO_KEYS = EpsSecurity.ofKeys(KeySet.NO_KEY, KeySet.ZERO_128, KeySet.ZERO_128);

    final StartSrvcc command;
    final @Nullable Imsi imsi;
    final @Nullable Mei mei;
    private final EpsSecurity keys;

    PsToCsRequest(UeId ue, StartSrvcc command, SrvccKeys derivation) {
        this.command = command;
        imsi = ue.imsi();
        mei = command.mei() != null ? command.mei() : ue.mei();
        // TS 29.280 6.5, 6.6: with no authenticated IMSI there are no keys, whatever the host has.
        keys = imsi == null || command.security() == null
                ? NO_KEYS
                : derivation.forCs(command.security(), command.from5g());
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
        // A roamer's home network may give none (TS 23.216 4.2.4.1).
        Check.that(command.emergency() || command.msisdn() != null, "msisdn", "is required");
        Check.that(!command.emergency() || command.mei() != null, "mei", "is required for an emergency call");
    }

    /** Release 8 has no Sv Flags. Without EmInd or VHO it would be another call; the other IEs only refine it. */
    boolean suits(Msc msc) {
        return msc.release() != 8 || !(command.emergency() || command.video());
    }

    Message.Builder message(boolean release8, IpAddress ourAddress, int ourTeid) {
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
        if (release8) {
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

    /** Why a classmark is unlikely to be the value part that TS 24.008 10.5.1.6 and 10.5.1.7 describe, or null. */
    static @Nullable String doubtAbout(StartSrvcc command) {
        if (command.classmark2().length() != 3) {
            return "classmark2 has " + command.classmark2().length() + " octets, where 3 are usual";
        }
        Bytes classmark3 = command.classmark3();
        return classmark3 != null && classmark3.length() > 32
                ? "classmark3 has " + classmark3.length() + " octets, where at most 32 are usual"
                : null;
    }

    /** The part of the NAS COUNT that the UE needs to derive the same keys. From 5G it has the AMF's. */
    @Nullable
    Integer nasCountLsb() {
        EpsSecurity security = command.security();
        return command.from5g() || imsi == null || security == null || security.nasDownlinkCount() == null
                ? null
                : security.nasDownlinkCount() & 0xf;
    }

    /** An AMF's Target Identification has a RAC that must be ignored (TS 29.274 8.51.2). */
    SrvccTarget target() {
        SrvccTarget given = command.target();
        return command.from5g() ? SrvccTarget.utran(given.plmn(), given.lac(), requireNonNull(given.rncId())) : given;
    }

    String variant() {
        if (command.from5g()) {
            return command.emergency() ? FROM_5G + "-emergency" : FROM_5G;
        }
        return command.emergency()
                ? "emergency"
                : command.video() ? "video" : command.psHandover() ? "cs-ps" : "cs-only";
    }
}
