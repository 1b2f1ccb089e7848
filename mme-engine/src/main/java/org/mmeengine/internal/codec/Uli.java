package org.mmeengine.internal.codec;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.Rai;

/** User Location Information (TS 29.274 8.21). Sv uses only its RAI. */
public record Uli(List<Location> locations) {
    /** The parts, in the order of their flags, with the octets of the area and the identity after the PLMN. */
    public enum Part {
        CGI(2, 2),
        SAI(2, 2),
        RAI(2, 2),
        TAI(2, 0),
        ECGI(0, 4),
        LAI(2, 0),
        MACRO_ENB(0, 3),
        EXTENDED_MACRO_ENB(0, 3);

        private final int areaOctets;
        private final int idOctets;

        Part(int areaOctets, int idOctets) {
            this.areaOctets = areaOctets;
            this.idOctets = idOctets;
        }
    }

    /** One part. Its identity is as on the wire: that of a RAI is the RAC followed by 0xff. */
    public record Location(Part part, Plmn plmn, int area, int id) {
        public Location {
            Check.range(area, 0, (1L << (8 * part.areaOctets)) - 1, "area");
            Check.range(Integer.toUnsignedLong(id), 0, (1L << (8 * part.idOctets)) - 1, "id");
        }
    }

    public Uli {
        locations =
                locations.stream().sorted(Comparator.comparing(Location::part)).toList();
        Check.that(
                locations.stream().map(Location::part).distinct().count() == locations.size(),
                "locations",
                "must have each part at most once");
    }

    public static Uli of(Rai rai) {
        return new Uli(List.of(new Location(Part.RAI, rai.plmn(), rai.lac(), rai.rac() << 8 | 0xff)));
    }

    public @Nullable Rai rai() {
        for (Location location : locations) {
            if (location.part == Part.RAI) {
                return new Rai(location.plmn, location.area, location.id >> 8);
            }
        }
        return null;
    }

    static Uli read(OctetReader in) {
        int flags = in.u8();
        List<Location> locations = new ArrayList<>();
        for (Part part : Part.values()) {
            if ((flags & flag(part)) != 0) {
                locations.add(new Location(part, in.plmn(), number(in, part.areaOctets), number(in, part.idOctets)));
            }
        }
        return new Uli(locations);
    }

    static void write(OctetWriter out, Uli uli) {
        out.u8(uli.locations.stream().mapToInt(location -> flag(location.part)).sum());
        for (Location location : uli.locations) {
            out.plmn(location.plmn);
            number(out, location.part.areaOctets, location.area);
            number(out, location.part.idOctets, location.id);
        }
    }

    @SuppressWarnings("EnumOrdinal") // the order of the parts is the specification's
    private static int flag(Part part) {
        return 1 << part.ordinal();
    }

    private static int number(OctetReader in, int octets) {
        int value = 0;
        for (int i = 0; i < octets; i++) {
            value = value << 8 | in.u8();
        }
        return value;
    }

    private static void number(OctetWriter out, int octets, int value) {
        for (int i = octets - 1; i >= 0; i--) {
            out.u8(value >> (8 * i));
        }
    }
}
