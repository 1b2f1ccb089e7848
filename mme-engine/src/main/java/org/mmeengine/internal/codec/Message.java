package org.mmeengine.internal.codec;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.PrivateExtension;

/** An immutable GTPv2-C message: a header, and a typed value for each IE of its {@link MessageType} that it has. */
public final class Message {
    private static final int VERSION_2 = 0x40;
    private static final int TEID_FLAG = 0x08;

    private final MessageType type;
    private final int teid;
    private final int sequence;
    /** By slot; a repeating slot holds a list. */
    private final @Nullable Object[] values;

    private final byte @Nullable [] received;

    Message(MessageType type, int teid, int sequence, @Nullable Object[] values, byte @Nullable [] received) {
        this.received = received;
        this.type = type;
        this.teid = teid;
        this.sequence = sequence;
        this.values = values;
    }

    public MessageType type() {
        return type;
    }

    /** The header's TEID; 0 where the header has none. */
    public int teid() {
        return teid;
    }

    public int sequence() {
        return sequence;
    }

    private @Nullable Object value(Ie<?> ie) {
        int index = type.indexOf(ie.type());
        return index < 0 ? null : values[index];
    }

    public boolean has(Ie<?> ie) {
        return value(ie) != null;
    }

    /** The value of an IE that does not repeat, or null. */
    public <T> @Nullable T get(Ie<T> ie) {
        return ie.valueType().cast(value(ie));
    }

    /** The value of an IE that validation has already found. */
    public <T> T require(Ie<T> ie) {
        return requireNonNull(get(ie), ie.title());
    }

    /** Every value of an IE, in order. */
    @SuppressWarnings("unchecked") // only values of the IE's type are ever put in its slot
    public <T> List<T> all(Ie<T> ie) {
        Object value = value(ie);
        if (value == null) {
            return List.of();
        }
        return value instanceof List<?> list
                ? List.copyOf((List<T>) list)
                : List.of(ie.valueType().cast(value));
    }

    public List<PrivateExtension> extensions() {
        return all(Ies.PRIVATE_EXTENSION);
    }

    /** For a capture: the octets as they came, with all that decoding passed over, or else as they are sent. */
    public byte[] wire() {
        return received == null ? encode() : received.clone();
    }

    public byte[] encode() {
        OctetWriter out = new OctetWriter(type == MessageType.PS_TO_CS_REQUEST ? 256 : 64);
        out.u8(type.isSv() ? VERSION_2 | TEID_FLAG : VERSION_2).u8(type.code()).u16(0);
        if (type.isSv()) {
            out.u32(teid);
        }
        out.u24(sequence).u8(0);
        for (int i = 0; i < values.length; i++) {
            Ie<?> ie = type.slot(i).ie();
            Object value = values[i];
            if (value != null && type.slot(i).repeats()) {
                ((List<?>) value).forEach(each -> ie.write(out, each));
            } else if (value != null) {
                ie.write(out, value);
            }
        }
        Check.octets(out.size(), 0, 0xffff, "message");
        out.setU16(2, out.size() - 4);
        return out.toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message that
                && type == that.type
                && teid == that.teid
                && sequence == that.sequence
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, teid, sequence, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", type.title() + "[", "]");
        text.add("teid=0x" + Integer.toHexString(teid)).add("sequence=" + sequence);
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null) {
                text.add(type.slot(i).ie().name() + "=" + values[i]);
            }
        }
        return text.toString();
    }

    /** Collects IEs in any order. It does not insist on mandatory ones: rejections and tests leave them out. */
    public static final class Builder {
        private final MessageType type;
        private final @Nullable Object[] values;
        private int teid;

        Builder(MessageType type) {
            this.type = type;
            values = new Object[type.slotCount()];
        }

        public MessageType type() {
            return type;
        }

        public Builder teid(int teid) {
            this.teid = teid;
            return this;
        }

        /** Sets an IE; null leaves it out. */
        public <T> Builder with(Ie<T> ie, @Nullable T value) {
            int index = index(ie);
            values[index] = value != null && type.slot(index).repeats() ? List.of(value) : value;
            return this;
        }

        /** Sets an IE that repeats. */
        public <T> Builder withAll(Ie<T> ie, List<T> all) {
            int index = index(ie);
            Check.that(type.slot(index).repeats(), ie.name(), "does not repeat");
            values[index] = all.isEmpty() ? null : List.copyOf(all);
            return this;
        }

        public Builder extensions(List<PrivateExtension> extensions) {
            return withAll(Ies.PRIVATE_EXTENSION, extensions);
        }

        private int index(Ie<?> ie) {
            int index = type.indexOf(ie.type());
            if (index < 0) {
                throw new InvalidFieldException(ie.name(), "is not part of a " + type.title());
            }
            return index;
        }

        public Message build(int sequence) {
            Check.range(sequence, 0, 0xffffff, "sequence");
            return new Message(type, teid, sequence, values.clone(), null);
        }
    }
}
