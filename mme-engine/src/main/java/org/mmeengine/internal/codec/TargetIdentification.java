package org.mmeengine.internal.codec;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.TargetId;

/** The layout of Target Identification (TS 29.274 8.51). */
final class TargetIdentification {
    private static final int RNC_ID_MASK = 0xfff;
    private static final int SHORT_ENB_FLAG = 1 << 23;

    private TargetIdentification() {}

    static TargetId read(OctetReader in) {
        int type = in.u8();
        Plmn plmn = in.plmn();
        return switch (type) {
            case 0 -> new TargetId(type, plmn, in.u16(), in.u8(), rncId(in), null, null, null, null, null);
            case 1 -> enb(type, plmn, in.u24() & 0xfffff, null, in.u16());
            case 2 -> new TargetId(type, plmn, in.u16(), in.u8(), null, in.u16(), null, null, null, null);
            case 3 -> enb(type, plmn, in.i32() & 0xfffffff, null, in.u16());
            case 4 -> {
                int field = in.u24();
                boolean isShort = (field & SHORT_ENB_FLAG) != 0;
                yield enb(type, plmn, field & (isShort ? 0x3ffff : 0x1fffff), isShort, in.u16());
            }
            default -> new TargetId(type, plmn, null, null, null, null, null, null, null, in.rest());
        };
    }

    private static TargetId enb(int type, Plmn plmn, int enbId, @Nullable Boolean isShort, int tac) {
        return new TargetId(type, plmn, null, null, null, null, enbId, isShort, tac, null);
    }

    /** An Extended RNC-ID overrides the RNC-ID before it. */
    private static int rncId(OctetReader in) {
        int rncId = in.u16() & RNC_ID_MASK;
        return in.remaining() >= 2 ? in.u16() : rncId;
    }

    static void write(OctetWriter out, TargetId target) {
        out.u8(target.type()).plmn(target.plmn());
        switch (target.type()) {
            case 0 -> {
                int rncId = part(target.rncId());
                out.u16(part(target.lac())).u8(part(target.rac())).u16(rncId & RNC_ID_MASK);
                if (rncId > RNC_ID_MASK) {
                    out.u16(rncId);
                }
            }
            case 2 -> out.u16(part(target.lac())).u8(part(target.rac())).u16(part(target.cellId()));
            case 1, 4 -> {
                int flag = target.type() == 4 && Objects.equals(target.shortEnbId(), true) ? SHORT_ENB_FLAG : 0;
                out.u24(part(target.enbId()) | flag).u16(part(target.tac()));
            }
            case 3 -> out.u32(part(target.enbId())).u16(part(target.tac()));
            default -> out.bytes(requireNonNull(target.other()));
        }
    }

    private static int part(@Nullable Integer checkedByTargetId) {
        return requireNonNull(checkedByTargetId);
    }
}
