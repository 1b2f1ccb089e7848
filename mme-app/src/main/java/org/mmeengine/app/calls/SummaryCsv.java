package org.mmeengine.app.calls;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls and groups as CSV (RFC 4180) that is safe to open in a spreadsheet: no text is taken for a formula. */
public final class SummaryCsv {
    static final List<String> CALL_COLUMNS = List.of(
            "id",
            "started",
            "procedure",
            "variant",
            "ue",
            "mme",
            "peer",
            "failedPeers",
            "lac",
            "outcome",
            "reason",
            "cause",
            "srvccCause",
            "responseMillis",
            "durationMillis",
            "retransmissions");

    private static final String FORMULA_STARTS = "=+-@";
    private static final String NEED_QUOTES = ",;\"\t\r\n";

    private SummaryCsv() {}

    static List<@Nullable Object> values(CallRow call) {
        CallResult result = call.result();
        return Arrays.asList(
                call.id(),
                call.started(),
                call.procedure(),
                call.variant(),
                call.ue(),
                call.mme(),
                call.peer(),
                call.failedPeers(),
                call.lac(),
                result.outcome(),
                result.reason(),
                result.cause(),
                result.srvccCause(),
                Figures.millis(call.response()),
                Figures.millis(call.duration()),
                call.retransmissions());
    }

    public static String callHeader() {
        return line(new ArrayList<>(CALL_COLUMNS));
    }

    public static String line(CallRow call) {
        return line(values(call));
    }

    /** A header, and a line for each group. */
    public static String groups(CallSummary summary) {
        List<@Nullable Object> heads = new ArrayList<>(summary.by());
        heads.add("calls");
        heads.addAll(List.of(CallOutcome.values()));
        heads.add("retransmissions");
        CallGroup.PERCENTILES.forEach(percentile -> heads.add("responseMillisP" + percentile));
        StringBuilder csv = new StringBuilder(line(heads));
        for (CallGroup group : summary.groups()) {
            List<@Nullable Object> cells = new ArrayList<>(group.key());
            cells.add(group.calls());
            Stream.of(CallOutcome.values()).forEach(outcome -> cells.add(group.count(outcome)));
            cells.add(group.retransmissions());
            CallGroup.PERCENTILES.forEach(percentile -> cells.add(group.responseMillis(percentile)));
            csv.append(line(cells));
        }
        return csv.toString();
    }

    private static String line(List<@Nullable Object> cells) {
        StringJoiner line = new StringJoiner(",", "", "\r\n");
        cells.forEach(value -> line.add(cell(value)));
        return line.toString();
    }

    private static String cell(@Nullable Object value) {
        if (value == null || value instanceof Number) {
            return Objects.toString(value, "");
        }
        String text = value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(joining(" "))
                : value.toString();
        if (!text.isEmpty() && (text.charAt(0) <= ' ' || FORMULA_STARTS.indexOf(text.charAt(0)) >= 0)) {
            text = "'" + text;
        }
        return text.chars().anyMatch(c -> NEED_QUOTES.indexOf(c) >= 0) ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
