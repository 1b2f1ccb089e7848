package org.mmeengine.api;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.Sai;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;

/**
 * S1 Handover Required asks for SRVCC: hand the voice call to an MSC (TS 23.216 6.2.2). It ends in one of {@link
 * SrvccCompleted}, {@link SrvccCancelled} and {@link SrvccFailed}.
 *
 * @param target the target RNC or cell
 * @param container the source to target container for the CS domain
 * @param classmark2 the value part of Mobile Station Classmark 2
 * @param classmark3 the value part of Mobile Station Classmark 3
 * @param codecs the value part of the Supported Codec List
 * @param security the keys; not needed for an {@code imei-} UE, or with {@code utranSecurity}
 * @param msisdn the C-MSISDN; not needed for an {@code imei-} UE
 * @param stnSr not needed, and not sent, for an emergency call
 * @param mei required for the emergency call of an {@code imsi-} UE
 * @param emergency an emergency call; required for an {@code imei-} UE
 * @param ics asks for IMS Centralized Services
 * @param video vSRVCC, which needs a UTRAN target
 * @param arp for a priority call, the ARP of the IMS signalling bearer
 * @param anchorPlmn the network for a later handover back (TS 23.251)
 * @param psHandover CS + PS: the other bearers go to an SGSN in parallel
 * @param psServiceAvailable false for GERAN without DTM; true if left out
 * @param bearers the UE's bearers, if the engine is to say what becomes of each
 * @param utranSecurity in place of {@code security}, when the host acts as an SGSN
 * @param sourceSai from an SGSN, for a handover from UTRAN to GERAN
 * @param privateExtensions for the PS to CS Request
 */
@WithBuilder
public record StartSrvcc(
        SrvccTarget target,
        Bytes container,
        Bytes classmark2,
        @Nullable Bytes classmark3,
        Bytes codecs,
        @Nullable EpsSecurity security,
        @Nullable Msisdn msisdn,
        @Nullable StnSr stnSr,
        @Nullable Mei mei,
        boolean emergency,
        boolean ics,
        boolean video,
        @Nullable Arp arp,
        @Nullable Plmn anchorPlmn,
        boolean psHandover,
        @Nullable Boolean psServiceAvailable,
        List<Bearer> bearers,
        @Nullable UtranSecurity utranSecurity,
        @Nullable Sai sourceSai,
        List<PrivateExtension> privateExtensions)
        implements Command {
    public StartSrvcc {
        bearers = Check.list(bearers, "bearers");
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Check.required(target, "target");
        Payload.check(Check.required(container, "container").length(), privateExtensions);
        Check.octets(Check.required(classmark2, "classmark2").length(), 1, 255, "classmark2");
        Check.octets(classmark3 == null ? 0 : classmark3.length(), 0, 255, "classmark3");
        Check.octets(Check.required(codecs, "codecs").length(), 1, 255, "codecs");
        Check.that(emergency || stnSr != null, "stnSr", "is required unless the call is an emergency");
        Check.that(security == null || utranSecurity == null, "utranSecurity", "cannot stand beside security");
        Check.that(!video || target.rncId() != null, "video", "needs a UTRAN target");
        Check.that(
                !psHandover || !Objects.equals(psServiceAvailable, false),
                "psHandover",
                "needs the PS service to be available");
        Bearer.checkAll(bearers);
    }

    /** A builder with nothing set. */
    public static StartSrvccBuilder builder() {
        return StartSrvccBuilder.builder();
    }
}
