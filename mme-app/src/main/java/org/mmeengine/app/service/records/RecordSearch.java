package org.mmeengine.app.service.records;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.FailureReason;
import org.mmeengine.app.calls.CallOutcome;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;

/**
 * What to search the records for. A part that is null fits every record.
 *
 * @param since the earliest start
 * @param until the first start that is too late
 * @param peers of which the attempt must have tried one
 * @param outcome one of {@link #OUTCOMES}
 */
public record RecordSearch(
        @Nullable Instant since,
        @Nullable Instant until,
        @Nullable UeId ue,
        @Nullable Set<Endpoint> peers,
        @Nullable Integer lac,
        @Nullable String outcome,
        @Nullable String reason,
        @Nullable Integer cause,
        @Nullable Integer srvccCause) {

    /** As an outcome to search for: every kind of failure. */
    static final String ANY_FAILURE = "failed";

    public static final List<String> PARAMETERS =
            List.of("since", "until", "ue", "peer", "lac", "outcome", "reason", "cause", "srvccCause");

    /** Any failure, the outcomes as a summary counts them, and the events that tell one. */
    public static final List<String> OUTCOMES = Stream.of(
                    Stream.of(ANY_FAILURE),
                    Stream.of(CallOutcome.values())
                            .filter(outcome -> outcome != CallOutcome.CUT_OFF)
                            .map(CallOutcome::toString),
                    Stream.of(
                            "srvcc-completed",
                            "srvcc-cancelled",
                            "srvcc-failed",
                            "cs-to-ps-completed",
                            "cs-to-ps-cancelled",
                            "cs-to-ps-failed",
                            "hrpd-handover-completed",
                            "hrpd-handover-failed",
                            "hrpd-redirected",
                            "hrpd-redirection-failed",
                            "hrpd-transfer-failed",
                            "hrpd-to-eutran-completed",
                            "hrpd-to-eutran-failed"))
            .flatMap(names -> names)
            .distinct()
            .toList();

    private static final List<String> REASONS =
            Stream.of(FailureReason.values()).map(Names::of).toList();

    /** A record's place in the order of a search: by start, and then by id. */
    public record Place(long micros, String attempt) implements Comparable<Place> {
        public static Place of(CallEntry entry) {
            return new Place(CallEntry.micros(entry.started()), entry.attempt());
        }

        public static Place parse(String text) {
            Check.that(text.matches("[0-9]{1,18}_[0-9a-z-]{1,64}"), "after", "must be the next of an earlier answer");
            String[] parts = text.split("_", 2);
            return new Place(Long.parseLong(parts[0]), parts[1]);
        }

        public String text() {
            return micros + "_" + attempt;
        }

        @Override
        public int compareTo(Place other) {
            return micros == other.micros ? attempt.compareTo(other.attempt) : Long.compare(micros, other.micros);
        }
    }

    /** The parameters of a request. */
    public interface Query {
        /** Null for one that is left out. */
        <T> @Nullable T get(String name, Function<String, T> parser);
    }

    public RecordSearch {
        Check.that(since == null || until == null || !until.isBefore(since), "until", "must not be before since");
    }

    RecordSearch withAnyOutcome() {
        return new RecordSearch(since, until, ue, peers, lac, null, null, null, null);
    }

    /** Reads the {@link #PARAMETERS}. {@code peers} gives the addresses that a name or an address stands for. */
    public static RecordSearch parse(Query query, Function<String, Set<Endpoint>> peers) {
        return new RecordSearch(
                query.get("since", RecordSearch::time),
                query.get("until", RecordSearch::time),
                query.get("ue", UeId::parse),
                query.get("peer", peers),
                query.get("lac", text -> number(text, 0, 0xffff)),
                query.get("outcome", text -> oneOf(text, OUTCOMES)),
                query.get("reason", text -> oneOf(text, REASONS)),
                query.get("cause", text -> number(text, 0, 0xff)),
                query.get("srvccCause", text -> number(text, 0, 0xff)));
    }

    private static Instant time(String text) {
        String problem = "must be a time like 2026-03-01T22:00:00Z or 2026-03-01T23:00:00+01:00";
        Check.that(Character.isDigit(text.charAt(0)), "time", problem);
        try {
            // A + that was not escaped in the URL arrives as a space.
            return OffsetDateTime.parse(text.replaceFirst(" (?=\\d\\d:\\d\\d$)", "+"))
                    .toInstant();
        } catch (DateTimeParseException e) {
            throw new InvalidFieldException("time", problem);
        }
    }

    public static int number(String text, int min, int max) {
        int number = wholeNumber(text);
        Check.range(number, min, max, "number");
        return number;
    }

    /** It may be hex, as in the settings' areas. */
    public static int wholeNumber(String text) {
        Check.that(text.matches("[0-9]{1,9}|0x\\p{XDigit}{1,7}"), "number", "must be a number, such as 4660 or 0x1234");
        return text.startsWith("0x") ? Integer.parseInt(text.substring(2), 16) : Integer.parseInt(text);
    }

    private static String oneOf(String text, List<String> names) {
        if (!names.contains(text)) {
            throw new InvalidFieldException("name", Vocabulary.unknown(text, names));
        }
        return text;
    }
}
