package org.mmeengine.internal.codec;

/** Reads a datagram's header (TS 29.274 5.1) and checks it in the order of clause 7.7. It never throws. */
public final class Decoder {
    private static final int PIGGYBACK_FLAG = 0x10;
    private static final int TEID_FLAG = 0x08;

    private Decoder() {}

    public static Decoded decode(byte[] datagram) {
        return decode(datagram, 0);
    }

    private static Decoded decode(byte[] datagram, int start) {
        int size = datagram.length - start;
        int flags = size < 2 ? 0x40 : datagram[start] & 0xff;
        int version = flags >> 5;
        if (version != 2) {
            return new Decoded.Unreadable(
                    version > 2 ? Decoded.Flaw.NEWER_VERSION : Decoded.Flaw.OLDER_VERSION,
                    start,
                    "GTP version " + version + ", not 2");
        }
        boolean hasTeid = (flags & TEID_FLAG) != 0;
        int headerSize = hasTeid ? 12 : 8;
        if (size < headerSize) {
            return new Decoded.Unreadable(
                    Decoded.Flaw.TOO_SHORT, datagram.length, size + " octets are less than the header's " + headerSize);
        }
        OctetReader in = new OctetReader(datagram).window(start + 1, datagram.length);
        int code = in.u8();
        MessageType type = MessageType.of(code);
        if (type == null) {
            return new Decoded.Unreadable(
                    Decoded.Flaw.UNKNOWN_TYPE, start + 1, "message type " + code + " is not of Sv or S101");
        }
        if (type.isSv() && !hasTeid) {
            return new Decoded.Unreadable(
                    Decoded.Flaw.MISSING_TEID, start, "the T flag is 0, but a " + type.title() + " has a TEID");
        }
        int stated = in.u16() + 4;
        int teid = hasTeid ? in.i32() : 0;
        int sequence = in.u24();

        boolean followed = start == 0 && (flags & PIGGYBACK_FLAG) != 0 && stated >= headerSize && stated < size;
        BodyReader body = new BodyReader(type, datagram, in);
        Decoded.Fault fault = body.read(start + headerSize, start + Math.min(stated, size));
        if (stated != size && !followed) {
            fault = new Decoded.Fault(
                    start == 0 ? Cause.INVALID_LENGTH : Cause.INVALID_OVERALL_LENGTH,
                    start + 2,
                    "the header's length says " + stated + " octets in all, but there are " + size);
        }
        return new Decoded.Parsed(
                new Message(type, teid, sequence, body.values(), start == 0 ? datagram : null),
                fault,
                followed ? decode(datagram, stated) : null,
                body.ignored());
    }
}
