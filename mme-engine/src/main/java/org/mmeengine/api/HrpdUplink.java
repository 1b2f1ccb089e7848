package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.PrivateExtension;

/**
 * S1 Uplink CDMA2000 Tunnelling with RAT type HRPD: pass the UE's message to its access node (TS 23.402 9.3). The first
 * one opens the UE's S101 session.
 *
 * @param sectorId the CDMA2000 Sector ID of the S1AP message: its value alone, 16 octets. It chooses the access node
 * @param container the CDMA2000-PDU of the S1AP message: its value alone, 1 to 64,000 octets
 * @param handoverRequired true if the S1AP message has the CDMA2000 HO Required Indication; it starts a handover
 * @param pdns one for each of the UE's PDN connections, up to 15; sent only with {@code handoverRequired}
 * @param roundTripDelay the E-UTRAN Round Trip Delay Estimation Info of the S1AP message, 0 to 2047
 * @param unauthenticatedImsi only for an {@code imei-} UE: the IMSI that it gave in its emergency attach
 * @param privateExtensions vendors' data for the Direct Transfer Request
 */
@WithBuilder
public record HrpdUplink(
        Bytes sectorId,
        Bytes container,
        boolean handoverRequired,
        List<Pdn> pdns,
        @Nullable Integer roundTripDelay,
        @Nullable Imsi unauthenticatedImsi,
        List<PrivateExtension> privateExtensions)
        implements Command {
    public HrpdUplink {
        pdns = Check.list(pdns, "pdns");
        privateExtensions = Check.list(privateExtensions, "privateExtensions");
        Check.octets(Check.required(sectorId, "sectorId").length(), 16, 16, "sectorId");
        Check.that(Check.required(container, "container").length() > 0, "container", "must not be empty");
        Check.that(pdns.size() <= 15, "pdns", "must have at most 15 entries");
        Check.optionalRange(roundTripDelay, 0, 2047, "roundTripDelay");
        Payload.check(container.length() + pdns.size() * Payload.LONGEST_PDN, privateExtensions);
    }

    /** A builder with nothing set. */
    public static HrpdUplinkBuilder builder() {
        return HrpdUplinkBuilder.builder();
    }
}
