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
 * S1 Handover Required asks for SRVCC: hand the voice call to an MSC (TS 23.216 6.2.2). It ends in one of
 * {@link SrvccCompleted}, {@link SrvccCancelled} and {@link SrvccFailed}.
 *
 * @param target the RNC or cell in the Target ID of the S1AP Handover Required
 * @param container the Source to Target Transparent Container of the Handover Required: its value alone, up to 64,000
 *     octets. For CS + PS to GERAN it is the Secondary one, which has the Old BSS to New BSS Information
 * @param classmark2 Mobile Station Classmark 2 from the UE's NAS Attach Request or TAU Request, without its identifier
 *     (0x11) and length octets. That leaves 3 octets; 1 to 255 are taken
 * @param classmark3 Mobile Station Classmark 3 from the same message, without its identifier (0x20) and length octets.
 *     That leaves up to 32 octets; up to 255 are taken
 * @param codecs the Supported Codecs from the same message, without its identifier (0x40) and length octets: 1 to 255
 *     octets
 * @param security the keys of the UE's EPS security context. Required, except for an {@code imei-} UE or with
 *     {@code utranSecurity}
 * @param msisdn the C-MSISDN from the HSS's subscription data. Required unless the call is an emergency
 * @param stnSr the STN-SR from the HSS's subscription data. Required unless the call is an emergency, for which it is
 *     not sent
 * @param mei the IMEISV or IMEI from the UE's NAS Security Mode Complete or Identity Response. Required for the
 *     emergency call of an {@code imsi-} UE
 * @param emergency true if the voice bearer is an emergency bearer; required for an {@code imei-} UE
 * @param ics the ICS Indicator from the HSS's subscription data, which asks for IMS Centralized Services
 * @param video true for vSRVCC, when a bearer is marked for it. It needs a UTRAN target
 * @param arp for a priority call, the ARP of the IMS signalling bearer
 * @param anchorPlmn in a shared network, the PLMN that serves the UE now, for a later handover back (TS 23.251)
 * @param psHandover true if the SRVCC HO Indication of the Handover Required is "PS and CS": the other bearers go to an
 *     SGSN in parallel
 * @param psServiceAvailable false if the Handover Required has PS Service Not Available, as for GERAN without DTM; true
 *     if left out
 * @param bearers the UE's bearers, one of them with QCI 1, if the engine is to say what becomes of each
 * @param utranSecurity in place of {@code security}, when the host acts as an SGSN
 * @param sourceSai from an SGSN, for a handover from UTRAN to GERAN: the service area in the RANAP Relocation Required
 * @param privateExtensions vendors' data for the PS to CS Request
 * @param from5g true if the call comes from an AMF over N26 (TS 23.216 6.5.4). The keys are then derived with COUNT 0, the
 *     target's RAC is ignored, and {@link AcknowledgeSrvcc} follows the completion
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
        List<PrivateExtension> privateExtensions,
        boolean from5g)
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
        Check.that(!video || from5g || target.rncId() != null, "video", "needs a UTRAN target");
        Check.that(
                !psHandover || !Objects.equals(psServiceAvailable, false),
                "psHandover",
                "needs the PS service to be available");
        Bearer.checkAll(bearers);
        if (from5g) {
            Check.that(target.rncId() != null, "target", "must be an RNC for a call from 5G, which cannot go to GERAN");
            Check.that(!psHandover, "psHandover", "is not possible for a call from 5G, of which only the voice moves");
            Check.that(!video, "video", "is not possible for a call from 5G, of which only the voice moves");
            Check.that(
                    bearers.isEmpty(),
                    "bearers",
                    "must be left out for a call from 5G, whose sessions the AMF releases");
            Check.that(utranSecurity == null, "utranSecurity", "is not possible for a call from 5G");
        } else if (security != null && security.kasme() != null) {
            Check.required(security.nasDownlinkCount(), "security.nasDownlinkCount");
        }
    }

    /** A call from 4G or 3G. */
    public StartSrvcc(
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
            List<PrivateExtension> privateExtensions) {
        this(
                target,
                container,
                classmark2,
                classmark3,
                codecs,
                security,
                msisdn,
                stnSr,
                mei,
                emergency,
                ics,
                video,
                arp,
                anchorPlmn,
                psHandover,
                psServiceAvailable,
                bearers,
                utranSecurity,
                sourceSai,
                privateExtensions,
                false);
    }

    /** A builder with nothing set. */
    public static StartSrvccBuilder builder() {
        return StartSrvccBuilder.builder();
    }
}
