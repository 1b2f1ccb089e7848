package org.mmeengine.testkit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.Sai;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;

/** A message as a simulated peer read it off the wire. An IE that it did not have is null, or an empty list. */
public sealed interface ReceivedMessage {
    /** The UE that the message names or, if it names none, that of its call. */
    UeId ue();

    /** Vendors' data. */
    List<PrivateExtension> privateExtensions();

    /**
     * A PS to CS Request (TS 29.280 5.2.2). The fields have the names of those in {@code StartSrvcc}.
     *
     * @param target it has no routing area code, which is never sent
     */
    record SrvccRequest(
            UeId ue,
            SrvccTarget target,
            Bytes container,
            MmContext mmContext,
            @Nullable Msisdn msisdn,
            @Nullable StnSr stnSr,
            @Nullable Mei mei,
            boolean emergency,
            boolean ics,
            boolean video,
            @Nullable Arp arp,
            @Nullable Plmn anchorPlmn,
            @Nullable Sai sourceSai,
            List<PrivateExtension> privateExtensions)
            implements ReceivedMessage {}

    /**
     * The MM Context of a PS to CS Request, for E-UTRAN (TS 29.280 6.5) or UTRAN (6.6).
     *
     * @param ksi the eKSI or KSI; 7 for no key
     * @param ck for E-UTRAN, the one that was derived from KASME and the NAS COUNT
     * @param kc for UTRAN alone, as is {@code cksn}
     */
    record MmContext(
            int ksi,
            Key ck,
            Key ik,
            @Nullable Key kc,
            @Nullable Integer cksn,
            Bytes classmark2,
            Bytes classmark3,
            Bytes codecs) {}

    /** A PS to CS Complete Acknowledge (5.2.5), with its GTP cause. */
    record SrvccAcknowledge(UeId ue, int cause, List<PrivateExtension> privateExtensions) implements ReceivedMessage {}

    /** A PS to CS Cancel Notification (5.2.6). */
    record SrvccCancel(UeId ue, SrvccCause srvccCause, List<PrivateExtension> privateExtensions)
            implements ReceivedMessage {}

    /** A CS to PS Response (5.2.9), with its GTP cause. */
    record CsToPsResponse(
            UeId ue,
            int cause,
            @Nullable SrvccCause srvccCause,
            @Nullable Bytes container,
            List<PrivateExtension> privateExtensions)
            implements ReceivedMessage {}

    /** A CS to PS Complete Notification (5.2.10) for a call that the MSC has. A cause tells of a failure. */
    record CsToPsCompletion(UeId ue, @Nullable SrvccCause srvccCause, List<PrivateExtension> privateExtensions)
            implements ReceivedMessage {}

    /**
     * A Direct Transfer Request (TS 29.276 7.3.2).
     *
     * @param handoverIndicator {@code HO Required}, {@code HO Ready} or {@code HO Failure}
     */
    record DirectTransfer(
            UeId ue,
            @Nullable Bytes sectorId,
            Bytes container,
            @Nullable String handoverIndicator,
            List<Pdn> pdns,
            @Nullable Integer roundTripDelay,
            @Nullable Imsi unauthenticatedImsi,
            List<PrivateExtension> privateExtensions)
            implements ReceivedMessage {}

    /**
     * A Notification Request on S101 (7.3.4).
     *
     * @param handoverIndicator {@code Redirection} or {@code HO Complete}
     */
    record S101Notification(UeId ue, @Nullable String handoverIndicator, List<PrivateExtension> privateExtensions)
            implements ReceivedMessage {}
}
