package org.mmeengine.internal.codec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.PrivateExtension;

/** Reads the IEs of one message and checks them against its table (TS 29.274 7.7.6 to 7.7.10). */
final class BodyReader implements Slot.Contents {
    /** A UE has at most 15 PDN connections; later repeats of a tunnel or Private Extension are surplus. */
    private static final int MAX_REPEATS = 32;

    private static final int MAX_IGNORED = 32;
    private static final int IE_HEADER = 4;

    private final MessageType type;
    private final byte[] datagram;
    private final OctetReader in;
    private final @Nullable Object[] values;
    /** By slot, why an IE that was there has no value. Made on the first such IE. */
    private @Nullable Map<Integer, Decoded.Fault> spoiled;
    /** A bit for each slot whose IE was there. */
    private int mentioned;

    private List<Decoded.Ignored> ignored = List.of();

    BodyReader(MessageType type, byte[] datagram, OctetReader in) {
        this.type = type;
        this.datagram = datagram;
        this.in = in;
        values = new Object[type.slotCount()];
    }

    @Nullable
    Object[] values() {
        return values;
    }

    List<Decoded.Ignored> ignored() {
        return ignored;
    }

    /** Returns the fault that the earliest clause names, or null. */
    Decoded.@Nullable Fault read(int from, int end) {
        for (int at = from; at < end; ) {
            int ieType = datagram[at] & 0xff;
            if (end - at < IE_HEADER) {
                return new Decoded.Fault(
                        Cause.INVALID_LENGTH.blaming(ieType, 0),
                        at,
                        "the message ends inside the header of IE " + ieType);
            }
            int length = (datagram[at + 1] & 0xff) << 8 | (datagram[at + 2] & 0xff);
            int instance = datagram[at + 3] & 0xf;
            int left = end - at - IE_HEADER;
            if (length > left) {
                return new Decoded.Fault(
                        Cause.INVALID_LENGTH.blaming(ieType, instance),
                        at + 1,
                        "IE " + ieType + " says " + length + " octets, but " + left + " are left");
            }
            int index = type.indexOf(ieType);
            if (index >= 0 && (instance == 0 || ieType == Ies.PRIVATE_EXTENSION.type())) {
                readValue(index, instance, at, length);
            } else {
                ignore(at, "it is not part of this message");
            }
            at += IE_HEADER + length;
        }
        return validate(end);
    }

    private void readValue(int index, int instance, int at, int length) {
        Slot slot = type.slot(index);
        Ie<?> ie = slot.ie();
        if ((mentioned & 1 << index) != 0 && !slot.repeats()) {
            ignore(at, "only the first one counts");
            return;
        }
        mentioned |= 1 << index;
        if (length < ie.fixedOctets()) {
            spoil(
                    index,
                    at,
                    Cause.INVALID_LENGTH,
                    at + 1,
                    "has " + length + " octets, less than its fixed " + ie.fixedOctets());
            return;
        }
        try {
            Object value = ie.read(in.window(at + IE_HEADER, at + IE_HEADER + length));
            if (slot.repeats()) {
                append(
                        index,
                        at,
                        value instanceof PrivateExtension read
                                ? new PrivateExtension(read.enterpriseId(), read.value(), instance)
                                : value);
            } else {
                values[index] = value;
            }
        } catch (InvalidFieldException e) {
            spoil(index, at, Cause.IE_INCORRECT, at + IE_HEADER, "is invalid: " + e.getMessage());
        }
    }

    private void append(int index, int at, Object value) {
        List<Object> list = values[index] instanceof List<?> earlier ? new ArrayList<>(earlier) : new ArrayList<>();
        if (list.size() < MAX_REPEATS) {
            list.add(value);
            values[index] = list;
        } else {
            ignore(at, "only the first " + MAX_REPEATS + " count");
        }
    }

    private void ignore(int at, String reason) {
        if (ignored.size() < MAX_IGNORED) {
            List<Decoded.Ignored> longer = new ArrayList<>(ignored);
            longer.add(new Decoded.Ignored(at, datagram[at] & 0xff, datagram[at + 3] & 0xf, reason));
            ignored = List.copyOf(longer);
        }
    }

    private void spoil(int index, int at, Cause cause, int offset, String problem) {
        if (spoiled == null) {
            spoiled = new HashMap<>();
        }
        Ie<?> ie = type.slot(index).ie();
        spoiled.putIfAbsent(index, new Decoded.Fault(cause.blaming(ie.type(), 0), offset, ie.title() + " " + problem));
        ignore(at, ie.title() + " " + problem);
    }

    private Decoded.@Nullable Fault validate(int end) {
        Cause cause = get(Ies.CAUSE);
        if (cause != null && cause.rejects()) {
            return null;
        }
        Decoded.Fault worst = null;
        // Only a slot that is empty or spoiled, and may be required, can be at fault.
        for (int doubtful = type.demanding() & (spoiled == null ? ~mentioned : ~0);
                doubtful != 0;
                doubtful &= doubtful - 1) {
            int index = Integer.numberOfTrailingZeros(doubtful);
            Decoded.Fault fault = spoiled == null ? null : spoiled.get(index);
            Slot slot = type.slot(index);
            if ((values[index] == null || fault != null) && slot.isRequiredIn(this)) {
                if (fault == null) {
                    Cause missing = slot.mandatory() ? Cause.MANDATORY_IE_MISSING : Cause.CONDITIONAL_IE_MISSING;
                    fault = new Decoded.Fault(
                            missing.blaming(slot.ie().type(), 0), end, slot.ie().title() + " is missing");
                }
                worst = worst == null || clause(fault) < clause(worst) ? fault : worst;
            }
        }
        if (worst == null && type.isS101() && get(Ies.SESSION_ID) != null && get(Ies.SESSION_ID2) != null) {
            return new Decoded.Fault(
                    Cause.IE_INCORRECT.blaming(Ies.SESSION_ID2.type(), 0),
                    end,
                    "Session ID and Session ID2 must not both be there");
        }
        return worst;
    }

    /** Where several errors apply, the earlier clause wins (TS 29.274 7.7.1). */
    private static int clause(Decoded.Fault fault) {
        return switch (fault.cause().value()) {
            case 70 -> 0;
            case 103 -> 1;
            case 67 -> 2;
            default -> 3;
        };
    }

    @Override
    public <T> @Nullable T get(Ie<T> ie) {
        int index = type.indexOf(ie.type());
        return index < 0 ? null : ie.valueType().cast(values[index]);
    }

    @Override
    public boolean mentions(Ie<?> ie) {
        return (mentioned & 1 << type.indexOf(ie.type())) != 0;
    }
}
