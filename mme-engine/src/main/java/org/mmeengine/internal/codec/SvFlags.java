package org.mmeengine.internal.codec;

/** Sv Flags (TS 29.280 6.11): EmInd, ICS, STI and VHO. */
public record SvFlags(boolean emergency, boolean ics, boolean sti, boolean video) {
    public static final SvFlags NONE = new SvFlags(false, false, false, false);

    static SvFlags read(OctetReader in) {
        int bits = in.u8();
        return new SvFlags((bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0);
    }

    static void write(OctetWriter out, SvFlags flags) {
        out.u8((flags.emergency ? 1 : 0) | (flags.ics ? 2 : 0) | (flags.sti ? 4 : 0) | (flags.video ? 8 : 0));
    }
}
