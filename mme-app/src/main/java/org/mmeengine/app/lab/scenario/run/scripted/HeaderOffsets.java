package org.mmeengine.app.lab.scenario.run.scripted;

import java.nio.ByteBuffer;

/** The places in a GTPv2-C header (TS 29.274 5.1), for octets that may be no message. */
final class HeaderOffsets {
    private static final int TEID_FLAG = 0x08;

    private HeaderOffsets() {}

    static boolean hasTeid(byte[] datagram) {
        return datagram.length > 0 && (datagram[0] & TEID_FLAG) != 0;
    }

    static int sequenceAt(byte[] datagram) {
        return hasTeid(datagram) ? 8 : 4;
    }

    static int iesAt(byte[] datagram) {
        return sequenceAt(datagram) + 4;
    }

    static boolean isWhole(byte[] datagram) {
        return datagram.length >= iesAt(datagram);
    }

    /** 0 if the header is not whole. */
    static int sequence(byte[] datagram) {
        return isWhole(datagram) ? ByteBuffer.wrap(datagram).getInt(sequenceAt(datagram)) >>> 8 : 0;
    }
}
