package org.mmeengine.app.lab.capture;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pcapng file format. Each section has its own byte order, and each interface its own link type and clock. */
final class Pcapng implements Capture.Format {
    static final int SECTION = 0x0a0d0d0a;
    private static final int INTERFACE = 1;
    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
    private static final int TIME_RESOLUTION = 9;
    private static final int TIME_OFFSET = 14;
    private static final BigInteger NANOS_PER_SECOND = BigInteger.TEN.pow(9);

    private final CaptureInput in;
    private final List<Interface> interfaces = new ArrayList<>();

    /** @param nanosPerTick 0 unless that is a whole number, as it nearly always is */
    private record Interface(int linkType, BigInteger ticksPerSecond, long nanosPerTick, long offsetSeconds) {
        Instant time(int high, int low) {
            long ticks = (long) high << 32 | Integer.toUnsignedLong(low);
            if (ticks >= 0 && nanosPerTick > 0) {
                return Instant.ofEpochSecond(offsetSeconds, Math.multiplyExact(ticks, nanosPerTick));
            }
            BigInteger nanos = new BigInteger(Long.toUnsignedString(ticks))
                    .multiply(NANOS_PER_SECOND)
                    .divide(ticksPerSecond);
            return Instant.ofEpochSecond(offsetSeconds, nanos.longValueExact());
        }
    }

    Pcapng(CaptureInput in) {
        this.in = in;
    }

    static boolean hasByteOrder(ByteBuffer section) {
        return section.getInt(8) == BYTE_ORDER_MAGIC || Integer.reverseBytes(section.getInt(8)) == BYTE_ORDER_MAGIC;
    }

    @Override
    public @Nullable Frame next() throws IOException {
        ByteBuffer header = in.take(8);
        int type = header.getInt(0);
        if (type == SECTION) {
            startSection();
        }
        int length = header.order(in.order).getInt(4);
        ByteBuffer body = in.take(Integer.toUnsignedLong(length) - (type == SECTION ? 16 : 12));
        if (in.take(4).getInt() != length) {
            throw in.damaged("the two lengths of a block differ");
        }
        try {
            return switch (type) {
                case INTERFACE -> {
                    addInterface(body);
                    yield null;
                }
                case ENHANCED_PACKET -> packet(body.getInt(0), body);
                case OLD_PACKET -> packet(body.getShort(0), body);
                case SIMPLE_PACKET ->
                    in.frame(
                            Instant.EPOCH,
                            source(0).linkType,
                            body.slice(4, Math.min(body.getInt(0), body.limit() - 4)));
                default -> null;
            };
        } catch (IndexOutOfBoundsException e) {
            throw in.damaged("a block is too short for its contents");
        } catch (ArithmeticException | DateTimeException e) {
            throw in.damaged("a time is out of range");
        }
    }

    private void startSection() throws IOException {
        int magic = in.take(4).order(ByteOrder.BIG_ENDIAN).getInt();
        if (magic != BYTE_ORDER_MAGIC && Integer.reverseBytes(magic) != BYTE_ORDER_MAGIC) {
            throw in.damaged("a section has no byte-order mark");
        }
        in.order = magic == BYTE_ORDER_MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        interfaces.clear();
    }

    private void addInterface(ByteBuffer body) throws IOException {
        if (interfaces.size() == Capture.MAX_INTERFACES) {
            throw in.damaged("a section has more than " + Capture.MAX_INTERFACES + " interfaces");
        }
        int resolution = 6;
        long offset = 0;
        for (int at = 8; at < body.limit() && body.getChar(at) != 0; at += 4 + ((body.getChar(at + 2) + 3) & ~3)) {
            if (body.getChar(at) == TIME_RESOLUTION) {
                resolution = body.get(at + 4);
            } else if (body.getChar(at) == TIME_OFFSET) {
                offset = body.getLong(at + 4);
            }
        }
        BigInteger base = (resolution & 0x80) == 0 ? BigInteger.TEN : BigInteger.TWO;
        BigInteger ticksPerSecond = base.pow(resolution & 0x7f);
        BigInteger[] tick = NANOS_PER_SECOND.divideAndRemainder(ticksPerSecond);
        interfaces.add(new Interface(
                body.getChar(0), ticksPerSecond, tick[1].signum() == 0 ? tick[0].longValue() : 0, offset));
    }

    private Frame packet(int interfaceId, ByteBuffer body) throws IOException {
        Interface source = source(interfaceId);
        return in.frame(source.time(body.getInt(4), body.getInt(8)), source.linkType, body.slice(20, body.getInt(12)));
    }

    private Interface source(int id) throws IOException {
        if (id < 0 || id >= interfaces.size()) {
            throw in.damaged("a packet names interface " + id + ", which is not described");
        }
        return interfaces.get(id);
    }
}
