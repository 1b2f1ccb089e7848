package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Area;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Msisdn;

/**
 * An MSC server: {@code mme.sv.mscs[i]}.
 *
 * @param address where its requests go
 * @param priority lower is tried first; 0
 * @param weight its share among those of one priority; 1
 * @param areas the targets that it serves; none means every area
 * @param release 11 or later, which are alike on Sv, or 8 for one that knows only TS 29.280 V8.6.0
 * @param followAnnounced whether our requests go to the address that it announces; true, and false behind NAT
 * @param name what views and logs show beside its address, up to 255 characters
 * @param imsiHash the values of (IMSI div 10) mod 1000 for which it comes first, each such as {@code 7} or {@code 0-499}; none means every value
 * @param number its E.164 number, which {@link SrvccPrepared} gives for a call from 5G
 */
@WithBuilder
public record Msc(
        Endpoint address,
        int priority,
        int weight,
        List<Area> areas,
        int release,
        boolean followAnnounced,
        @Nullable String name,
        List<String> imsiHash,
        @Nullable Msisdn number) {
    public Msc {
        areas = Check.list(areas, "areas");
        Check.required(address, "address");
        PeerAddresses.checkName(name);
        imsiHash = Check.list(imsiHash, "imsiHash");
        for (String range : imsiHash) {
            String[] ends = range.split("-", -1);
            Check.that(
                    range.matches("[0-9]{1,3}(-[0-9]{1,3})?")
                            && Integer.parseInt(ends[0]) <= Integer.parseInt(ends[ends.length - 1]),
                    "imsiHash",
                    "must each be a value or a rising range within 0 to 999, such as 0-499");
        }
        Check.range(priority, 0, 65535, "priority");
        Check.range(weight, 0, 65535, "weight");
        Check.that(release == 8 || release >= 11, "release", "must be 8, or 11 or later");
    }

    /** An MSC with no number. */
    public Msc(
            Endpoint address,
            int priority,
            int weight,
            List<Area> areas,
            int release,
            boolean followAnnounced,
            @Nullable String name,
            List<String> imsiHash) {
        this(address, priority, weight, areas, release, followAnnounced, name, imsiHash, null);
    }

    /** An MSC for every IMSI, with no name, whose announced address is followed. */
    public Msc(Endpoint address, int priority, int weight, List<Area> areas, int release) {
        this(address, priority, weight, areas, release, true, null, List.of());
    }

    /** A builder that holds the defaults. */
    public static MscBuilder builder() {
        return MscBuilder.builder().weight(1).release(11).followAnnounced(true);
    }

    /** An MSC for every area, at an endpoint such as {@code 127.0.0.2:2123}. */
    public static Msc at(String endpoint) {
        return builder().address(Endpoint.parse(endpoint)).build();
    }
}
