package org.mmeengine.app.service.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a ladder. Numbers are varints, with 0 for none. A text is the number
 * of a word, and a new word is spelt out where it first comes.
 */
final class LadderCodec {
    /** The words of a usual SRVCC, which are never spelt out. They are part of the format, so the list never changes. */
    private static final List<String> COMMON = List.of(
            "",
            "command",
            "message",
            "transition",
            "event",
            "start-srvcc",
            "srvcc-prepared",
            "srvcc-completed",
            "srvcc-failed",
            "srvcc-ps-to-cs",
            "srvcc-msc-leg",
            "PS to CS Request",
            "PS to CS Response",
            "PS to CS Complete Notification",
            "PS to CS Complete Acknowledge",
            "cause 16 (Request accepted)",
            "selecting",
            "selected",
            "requesting",
            "accepted",
            "rejected",
            "prepared",
            "executing",
            "complete",
            "completed",
            "failed");

    private static final Map<String, Integer> COMMON_NUMBERS =
            IntStream.range(0, COMMON.size()).boxed().collect(toMap(COMMON::get, number -> number));
    private static final int REPEATED = 1;
    private static final int FAILED = 2;

    private final List<String> spelt = new ArrayList<>();

    private LadderCodec() {}

    static byte[] encode(CallEntry.Ladder ladder, Instant started) {
        LadderCodec words = new LadderCodec();
        ByteBuf out = Unpooled.buffer(512);
        write(out, ladder.dropped());
        long before = CallEntry.micros(started);
        for (LadderStep step : ladder.steps()) {
            long time = CallEntry.micros(step.time());
            write(out, time - before);
            before = time;
            words.writeText(out, step.kind());
            words.writeText(out, step.name());
            words.writeText(out, step.detail());
            words.writeText(out, step.from());
            words.writeText(out, step.to());
            writeOptional(out, step.transition());
            writeOptional(out, step.cause());
            writeOptional(out, step.srvccCause());
            write(out, (step.repeated() ? REPEATED : 0) | (step.failed() ? FAILED : 0));
        }
        return ByteBufUtil.getBytes(out);
    }

    static CallEntry.Ladder decode(byte[] stored, Instant started) {
        LadderCodec words = new LadderCodec();
        ByteBuffer in = ByteBuffer.wrap(stored);
        long dropped = read(in);
        long time = CallEntry.micros(started);
        List<LadderStep> steps = new ArrayList<>();
        while (in.hasRemaining()) {
            time += read(in);
            String kind = requireNonNull(words.readText(in));
            String name = requireNonNull(words.readText(in));
            String detail = requireNonNull(words.readText(in));
            String from = words.readText(in);
            String to = words.readText(in);
            Integer transition = readOptional(in);
            Integer cause = readOptional(in);
            Integer srvccCause = readOptional(in);
            long flags = read(in);
            steps.add(new LadderStep(
                    CallEntry.instant(time),
                    kind,
                    name,
                    detail,
                    from,
                    to,
                    transition,
                    cause,
                    srvccCause,
                    (flags & REPEATED) != 0,
                    (flags & FAILED) != 0));
        }
        return new CallEntry.Ladder(steps, dropped);
    }

    private void writeText(ByteBuf out, @Nullable String text) {
        Integer common = text == null ? null : COMMON_NUMBERS.get(text);
        if (text == null || common != null) {
            writeOptional(out, common);
            return;
        }
        int known = spelt.indexOf(text);
        writeOptional(out, COMMON.size() + (known < 0 ? spelt.size() : known));
        if (known < 0) {
            spelt.add(text);
            byte[] octets = text.getBytes(UTF_8);
            write(out, octets.length);
            out.writeBytes(octets);
        }
    }

    private @Nullable String readText(ByteBuffer in) {
        Integer number = readOptional(in);
        if (number == null) {
            return null;
        }
        if (number == COMMON.size() + spelt.size()) {
            byte[] octets = new byte[(int) read(in)];
            in.get(octets);
            spelt.add(new String(octets, UTF_8));
        }
        return number < COMMON.size() ? COMMON.get(number) : spelt.get(number - COMMON.size());
    }

    private static void writeOptional(ByteBuf out, @Nullable Integer value) {
        write(out, value == null ? 0 : value + 1);
    }

    private static @Nullable Integer readOptional(ByteBuffer in) {
        int value = (int) read(in);
        return value == 0 ? null : value - 1;
    }

    private static void write(ByteBuf out, long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.writeByte((int) rest | 0x80);
        }
        out.writeByte((int) rest);
    }

    private static long read(ByteBuffer in) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte octet = in.get();
            value |= (octet & 0x7fL) << shift;
            if (octet >= 0) {
                return value;
            }
        }
    }
}
