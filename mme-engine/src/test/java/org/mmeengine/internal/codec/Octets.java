package org.mmeengine.internal.codec;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes hex through the codec, and puts a lone IE inside a message that may carry it. */
final class Octets {
    private Octets() {}

    static byte[] of(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    static String hex(Message message) {
        return HexFormat.of().formatHex(message.encode());
    }

    static Decoded.Parsed parse(String hex) {
        return (Decoded.Parsed) Decoder.decode(of(hex));
    }

    /** A message with TEID 0, sequence number 1 and these IEs. */
    static Decoded.Parsed parse(MessageType type, String ies) {
        String rest = (type.isSv() ? "00000000" : "") + "00000100" + ies;
        return parse("%s%02x%04x%s".formatted(type.isSv() ? "48" : "40", type.code(), of(rest).length, rest));
    }

    /** The value in an IE's hex; null if it is invalid. */
    static <T> @Nullable T read(Ie<T> ie, String hex) {
        return parse(carrier(ie), hex).message().all(ie).stream().findFirst().orElse(null);
    }

    static <T> String write(Ie<T> ie, T value) {
        MessageType type = carrier(ie);
        return hex(type.builder().with(ie, value).build(1)).substring(type.isSv() ? 24 : 16);
    }

    private static MessageType carrier(Ie<?> ie) {
        return Stream.of(MessageType.values())
                .filter(type -> type.slots().stream().anyMatch(slot -> slot.ie().equals(ie)))
                .findFirst()
                .orElseThrow();
    }
}
