package org.mmeengine.internal.codec;

import static org.mmeengine.internal.codec.Conditions.inPlaceOf;
import static org.mmeengine.internal.codec.Conditions.unless;
import static org.mmeengine.internal.codec.Slot.mandatory;
import static org.mmeengine.internal.codec.Slot.optional;
import static org.mmeengine.internal.codec.Slot.when;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Names;

/**
 * The message tables. Decoding, encoding, validation and display all follow from them. IEs are sent in the order given,
 * and every message may end with Private Extensions.
 */
@SuppressWarnings("ImmutableEnumChecker") // the tables are never changed
public enum MessageType {
    /** TS 29.274 7.1.1. */
    ECHO_REQUEST(1, "Echo Request", mandatory(Ies.RECOVERY), optional(Ies.NODE_FEATURES)),
    /** TS 29.274 7.1.2. */
    ECHO_RESPONSE(2, "Echo Response", mandatory(Ies.RECOVERY), optional(Ies.NODE_FEATURES)),
    /** TS 29.274 7.1.3. */
    VERSION_NOT_SUPPORTED(3, "Version Not Supported"),

    /** TS 29.276 7.3.2. */
    DIRECT_TRANSFER_REQUEST(
            4,
            "Direct Transfer Request",
            sessionId(),
            sessionId2(),
            // Only the MME must send it, so the access node checks that.
            optional(Ies.SECTOR_ID),
            mandatory(Ies.S101_CONTAINER),
            optional(Ies.PDN_TUNNEL).repeating(),
            when(Conditions::forwarding, Ies.S103_TUNNEL).repeating(),
            when(Conditions::forwarding, Ies.HSGW_ADDRESS),
            optional(Ies.HANDOVER_INDICATOR),
            optional(Ies.TAI),
            optional(Ies.ROUND_TRIP_DELAY),
            optional(Ies.UNAUTHENTICATED_IMSI),
            optional(Ies.RECOVERY)),
    /** TS 29.276 7.3.3. */
    DIRECT_TRANSFER_RESPONSE(
            5, "Direct Transfer Response", sessionId(), sessionId2(), mandatory(Ies.CAUSE), optional(Ies.RECOVERY)),
    /** TS 29.276 7.3.4. */
    NOTIFICATION_REQUEST(
            6,
            "Notification Request",
            sessionId(),
            sessionId2(),
            optional(Ies.HANDOVER_INDICATOR),
            optional(Ies.RECOVERY)),
    /** TS 29.276 7.3.5. */
    NOTIFICATION_RESPONSE(
            7, "Notification Response", sessionId(), sessionId2(), mandatory(Ies.CAUSE), optional(Ies.RECOVERY)),

    /** TS 29.280 5.2.2. */
    PS_TO_CS_REQUEST(
            25,
            "PS to CS Request",
            when(Conditions::noEmergency, Ies.IMSI),
            when(Conditions::emergency, Ies.MEI),
            optional(Ies.SV_FLAGS),
            mandatory(Ies.ADDRESS),
            mandatory(Ies.TEID_C),
            // The table excuses only a UE with no IMSI, but TS 23.216 4.2.4.1 any emergency call.
            when(Conditions::noEmergency, Ies.MSISDN),
            when(Conditions::noEmergency, Ies.STN_SR),
            when(unless(Ies.UTRAN_MM_CONTEXT), Ies.EUTRAN_MM_CONTEXT),
            when(inPlaceOf(Ies.EUTRAN_MM_CONTEXT, Ies.UTRAN_MM_CONTEXT), Ies.UTRAN_MM_CONTEXT),
            mandatory(Ies.SOURCE_CONTAINER),
            when(unless(Ies.TARGET_CELL), Ies.TARGET_RNC),
            when(inPlaceOf(Ies.TARGET_RNC, Ies.TARGET_CELL), Ies.TARGET_CELL),
            optional(Ies.SOURCE_SAI),
            optional(Ies.ARP),
            optional(Ies.ANCHOR_PLMN)),
    /** TS 29.280 5.2.3. */
    PS_TO_CS_RESPONSE(26, "PS to CS Response", srvccResponse()),
    /** TS 29.280 5.2.4. Whether the IMSI is due depends on the UE, so the procedure checks it. */
    PS_TO_CS_COMPLETE_NOTIFICATION(
            27, "PS to CS Complete Notification", when(Conditions.sent(Ies.IMSI), Ies.IMSI), optional(Ies.SRVCC_CAUSE)),
    /** TS 29.280 5.2.5. */
    PS_TO_CS_COMPLETE_ACKNOWLEDGE(28, "PS to CS Complete Acknowledge", mandatory(Ies.CAUSE)),
    /** TS 29.280 5.2.6. */
    PS_TO_CS_CANCEL_NOTIFICATION(
            29,
            "PS to CS Cancel Notification",
            when(unless(Ies.MEI), Ies.IMSI),
            mandatory(Ies.SRVCC_CAUSE),
            when(inPlaceOf(Ies.IMSI, Ies.MEI), Ies.MEI)),
    /** TS 29.280 5.2.7. */
    PS_TO_CS_CANCEL_ACKNOWLEDGE(30, "PS to CS Cancel Acknowledge", mandatory(Ies.CAUSE), optional(Ies.SV_FLAGS)),
    /** TS 29.280 5.2.8. */
    CS_TO_PS_REQUEST(
            31,
            "CS to PS Request",
            optional(Ies.IMSI),
            optional(Ies.MEI),
            mandatory(Ies.ADDRESS),
            mandatory(Ies.TEID_C),
            mandatory(Ies.SOURCE_CONTAINER),
            mandatory(Ies.TARGET_ID),
            optional(Ies.P_TMSI),
            optional(Ies.ULI),
            optional(Ies.P_TMSI_SIGNATURE),
            optional(Ies.GUTI),
            mandatory(Ies.CS_TO_PS_MM_CONTEXT)),
    /** TS 29.280 5.2.9. */
    CS_TO_PS_RESPONSE(240, "CS to PS Response", srvccResponse()),
    /** TS 29.280 5.2.10. */
    CS_TO_PS_COMPLETE_NOTIFICATION(241, "CS to PS Complete Notification", optional(Ies.SRVCC_CAUSE)),
    /** TS 29.280 5.2.11. */
    CS_TO_PS_COMPLETE_ACKNOWLEDGE(242, "CS to PS Complete Acknowledge", mandatory(Ies.CAUSE)),
    /** TS 29.280 5.2.12. */
    CS_TO_PS_CANCEL_NOTIFICATION(
            243, "CS to PS Cancel Notification", optional(Ies.IMSI), mandatory(Ies.SRVCC_CAUSE), optional(Ies.MEI)),
    /** TS 29.280 5.2.13. */
    CS_TO_PS_CANCEL_ACKNOWLEDGE(244, "CS to PS Cancel Acknowledge", mandatory(Ies.CAUSE));

    private static final @Nullable MessageType[] BY_CODE = new MessageType[256];

    static {
        for (MessageType type : values()) {
            BY_CODE[type.code] = type;
        }
    }

    private final int code;
    private final String title;
    private final String label = Names.of(this);
    private final Slot[] slots;
    private final int demanding;
    private final byte[] slotByIeType = new byte[256];

    MessageType(int code, String title, Slot... table) {
        this.code = code;
        this.title = title;
        slots = Arrays.copyOf(table, table.length + 1);
        slots[table.length] = optional(Ies.PRIVATE_EXTENSION).repeating();
        demanding = IntStream.range(0, table.length)
                .map(i -> table[i].mandatory() || table[i].condition() != null ? 1 << i : 0)
                .sum();
        Arrays.fill(slotByIeType, (byte) -1);
        for (int i = 0; i < slots.length; i++) {
            slotByIeType[slots[i].ie().type()] = (byte) i;
        }
    }

    private static Slot sessionId() {
        return when(unless(Ies.SESSION_ID2), Ies.SESSION_ID);
    }

    private static Slot sessionId2() {
        return when(inPlaceOf(Ies.SESSION_ID, Ies.SESSION_ID2), Ies.SESSION_ID2);
    }

    private static Slot[] srvccResponse() {
        return new Slot[] {
            mandatory(Ies.CAUSE),
            optional(Ies.SRVCC_CAUSE),
            optional(Ies.ADDRESS),
            when(Conditions::accepted, Ies.TEID_C),
            when(Conditions::accepted, Ies.TARGET_CONTAINER)
        };
    }

    public static @Nullable MessageType of(int code) {
        return BY_CODE[code];
    }

    public int code() {
        return code;
    }

    /** Its name in the specification. */
    public String title() {
        return title;
    }

    /** Its name in charts and scenario files, such as {@code ps-to-cs-request}. */
    public String label() {
        return label;
    }

    public List<Slot> slots() {
        return List.of(slots);
    }

    /** Whether it belongs to Sv, and so has a TEID in its header. */
    public boolean isSv() {
        return code >= PS_TO_CS_REQUEST.code;
    }

    public boolean isS101() {
        return code >= DIRECT_TRANSFER_REQUEST.code && !isSv();
    }

    /** The message that answers this one; null if this is itself a triggered message. */
    public @Nullable MessageType reply() {
        return switch (this) {
            case ECHO_REQUEST -> ECHO_RESPONSE;
            case DIRECT_TRANSFER_REQUEST -> DIRECT_TRANSFER_RESPONSE;
            case NOTIFICATION_REQUEST -> NOTIFICATION_RESPONSE;
            case PS_TO_CS_REQUEST -> PS_TO_CS_RESPONSE;
            case PS_TO_CS_COMPLETE_NOTIFICATION -> PS_TO_CS_COMPLETE_ACKNOWLEDGE;
            case PS_TO_CS_CANCEL_NOTIFICATION -> PS_TO_CS_CANCEL_ACKNOWLEDGE;
            case CS_TO_PS_REQUEST -> CS_TO_PS_RESPONSE;
            case CS_TO_PS_COMPLETE_NOTIFICATION -> CS_TO_PS_COMPLETE_ACKNOWLEDGE;
            case CS_TO_PS_CANCEL_NOTIFICATION -> CS_TO_PS_CANCEL_ACKNOWLEDGE;
            default -> null;
        };
    }

    /** Starts a message of this type. */
    public Message.Builder builder() {
        return new Message.Builder(this);
    }

    /** A bit for each slot that is mandatory or conditional. */
    int demanding() {
        return demanding;
    }

    int slotCount() {
        return slots.length;
    }

    Slot slot(int index) {
        return slots[index];
    }

    /** The row for an IE type, or -1. */
    int indexOf(int ieType) {
        return slotByIeType[ieType];
    }
}
