package org.mmeengine.app.calls;

import static java.util.Map.entry;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.SrvccCause;

/** The names of causes (TS 29.274 8.4, TS 29.276 7.5.3, TS 29.280 6.7). */
public final class CauseNames {
    private static final Map<Integer, String> CAUSES = Map.ofEntries(
            entry(16, "Request accepted"),
            entry(17, "Request accepted partially"),
            entry(64, "Context not found"),
            entry(65, "Invalid message format"),
            entry(67, "Invalid length"),
            entry(68, "Service not supported"),
            entry(69, "Mandatory IE incorrect"),
            entry(70, "Mandatory IE missing"),
            entry(72, "System failure"),
            entry(73, "No resources available"),
            entry(103, "Conditional IE missing"));
    private static final Map<Integer, String> S101_CAUSES =
            Map.of(18, "Notification accepted", 74, "No memory available");
    private static final Map<Integer, String> SV_CAUSES = Map.ofEntries(
            entry(81, "Relocation failure"),
            entry(87, "UE not responding"),
            entry(89, "Service denied"),
            entry(91, "No memory available"),
            entry(92, "User authentication failed"),
            entry(94, "Request rejected"),
            entry(95, "P-TMSI Signature mismatch"),
            entry(96, "IMSI/IMEI not known"),
            entry(100, "Remote peer not responding"),
            entry(105, "Invalid overall length"),
            entry(107, "Invalid reply from remote peer"),
            entry(109, "Invalid peer"));
    private static final List<String> SRVCC_CAUSES = List.of(
            "Unspecified",
            "Cancelled by source system",
            "Failure with target system",
            "Target not allowed",
            "Unknown target ID",
            "Target cell not available",
            "No radio resources in target cell",
            "Failure in radio interface procedure",
            "Permanent session leg establishment error",
            "Temporary session leg establishment error");

    private CauseNames() {}

    /** Null for a GTP cause that has no name on that interface. */
    public static @Nullable String cause(int value, boolean s101) {
        return (s101 ? S101_CAUSES : SV_CAUSES).getOrDefault(value, CAUSES.get(value));
    }

    public static @Nullable String srvccCause(int value) {
        return value >= 1 && value <= SRVCC_CAUSES.size() ? SRVCC_CAUSES.get(value - 1) : null;
    }

    /** What follows a number: a space and its name in brackets, or nothing. */
    public static String bracketed(@Nullable String name) {
        return name == null ? "" : " (" + name + ")";
    }

    /** The GTP causes of one interface by number, named as in the specification. */
    public static Map<Integer, String> causes(boolean s101) {
        Map<Integer, String> causes = new TreeMap<>(CAUSES);
        causes.putAll(s101 ? S101_CAUSES : SV_CAUSES);
        return causes;
    }

    public static Map<Integer, String> srvccCauses() {
        return numbered(SRVCC_CAUSES.size(), value -> SRVCC_CAUSES.get(value - 1));
    }

    public static Map<Integer, String> handoverIndicators() {
        return numbered(HandoverIndicator.REQUIRED.value(), value -> new HandoverIndicator(value).toString());
    }

    private static Map<Integer, String> numbered(int last, IntFunction<String> name) {
        Map<Integer, String> names = new TreeMap<>();
        IntStream.rangeClosed(1, last).forEach(value -> names.put(value, name.apply(value)));
        return names;
    }

    /** A name as files have it: {@code Context not found} is {@code context-not-found}. */
    public static String spelling(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    }

    /** What to add to the number of an IE's value: its name or hex form in brackets, or nothing. */
    public static String of(Object value, MessageType in) {
        String meaning = null;
        if (value instanceof Cause cause) {
            meaning = cause(cause.value(), in.isS101());
        } else if (value instanceof SrvccCause cause) {
            meaning = srvccCause(cause.value());
        } else if (value instanceof HandoverIndicator indicator) {
            meaning = indicator.toString();
        } else if (value instanceof Long teid) {
            meaning = "0x%08x".formatted(teid);
        }
        return bracketed(meaning);
    }
}
