package org.mmeengine.app.lab.cli;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.model.InvalidFieldException;
import org.mmeengine.model.UeId;
import picocli.CommandLine;

/** The options of {@code mme analyse} that choose calls. */
final class CallChoice {
    @CommandLine.Option(
            names = "--ue",
            paramLabel = "ID",
            converter = UeConverter.class,
            description = "Only this UE's calls: imsi-DIGITS, imei-DIGITS, or an IMSI's digits.")
    private @Nullable UeId ue;

    @CommandLine.Option(names = "--failed", description = "Only calls that failed.")
    private boolean failed;

    @CommandLine.Option(
            names = "--since",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description =
                    "Only calls that began then or later, as in 2026-03-01T22:00:00Z. A time with no zone is UTC.")
    private @Nullable Instant since;

    @CommandLine.Option(
            names = "--until",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Only calls that began before then.")
    private @Nullable Instant until;

    /** With no row, it is asked about messages that belong to no call. The summary's findings also get the calls that did not fail. */
    BiPredicate<@Nullable CallRow, Instant> choosingFor(CallSummary summary) {
        if (!failed) {
            return this::includes;
        }
        CallSummary all = new CallSummary(List.of());
        summary.takeFindingsFrom(all);
        return (call, time) -> {
            if (call == null || !includes(call, time)) {
                return false;
            }
            all.add(call);
            return call.outcome().isFailure();
        };
    }

    private boolean includes(@Nullable CallRow call, Instant time) {
        return (since == null || !time.isBefore(since))
                && (until == null || time.isBefore(until))
                && (ue == null || (call != null && call.ue() != null && ue.equals(UeId.parse(call.ue()))));
    }

    /** A sentence, if not all calls are chosen. */
    List<String> description() {
        String which = (failed ? " that failed" : "")
                + (ue == null ? "" : " of " + ue)
                + (since == null ? "" : " since " + since)
                + (until == null ? "" : " until " + until);
        return which.isEmpty() ? List.of() : List.of("Only the calls" + which + " are counted and judged.");
    }

    static final class UeConverter implements CommandLine.ITypeConverter<UeId> {
        @Override
        public UeId convert(String text) {
            try {
                return UeId.parse(text.matches("[0-9]+") ? "imsi-" + text : text);
            } catch (InvalidFieldException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        }
    }

    static final class TimeConverter implements CommandLine.ITypeConverter<Instant> {
        @Override
        public Instant convert(String text) {
            String time =
                    text.strip().toUpperCase(Locale.ROOT).replace(" UTC", "").replace(' ', 'T');
            time += time.contains("T") ? "" : "T00:00";
            try {
                return OffsetDateTime.parse(time.matches(".*T[0-9:.]+") ? time + "Z" : time)
                        .toInstant();
            } catch (DateTimeParseException e) {
                throw new CommandLine.TypeConversionException("must be a date or a time such as 2026-03-01T22:00:00Z");
            }
        }
    }
}
