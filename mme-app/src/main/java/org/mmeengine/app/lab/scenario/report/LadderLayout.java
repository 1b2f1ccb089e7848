package org.mmeengine.app.lab.scenario.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.api.StateChange;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.run.trace.InlineYaml;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.MessageType;

/** What the text and the HTML ladder share: the columns, the rows worth showing, and the few words beside each. */
final class LadderLayout {
    /** The fields that tell one course of a procedure from another. */
    private static final List<String> KEY_FIELDS = List.of(
            "reason",
            "cause",
            "srvccCause",
            "postFailureCause",
            "flags",
            "sessionTransferStarted",
            "emergency",
            "video",
            "psHandover",
            "handoverRequired",
            "handoverStatus",
            "handoverIndicator",
            "peer",
            "recovery",
            "greKey",
            "sequence");

    private static final Pattern CAUSE = Pattern.compile("\\b(cause|srvccCause) ([0-9]{1,3})\\b");

    final List<String> columns = new ArrayList<>();
    final List<LadderRow> rows;
    private final boolean severalUes;

    LadderLayout(RunResult outcome) {
        rows = outcome.ladder().stream().filter(LadderLayout::isShown).toList();
        if (outcome.scenario().nodes().stream().anyMatch(node -> node.part() instanceof Node.Engine)
                || arrows().anyMatch(arrow -> arrow.from().equals(Scenario.HOST))) {
            columns.add(Scenario.HOST);
        }
        outcome.scenario().nodes().forEach(node -> columns.add(node.name()));
        if (arrows().anyMatch(arrow -> arrow.kind() == LadderRow.Kind.DATA)) {
            columns.addAll(List.of(Scenario.SGW, Scenario.HSGW));
        }
        severalUes = arrows().map(LadderRow.Arrow::ue)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count()
                > 1;
    }

    static boolean isShown(LadderRow row) {
        return !(row instanceof LadderRow.Change moved
                && moved.change().from().equals(moved.change().to()));
    }

    private Stream<LadderRow.Arrow> arrows() {
        return rows.stream().filter(LadderRow.Arrow.class::isInstance).map(LadderRow.Arrow.class::cast);
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
    }

    String brief(LadderRow.Arrow arrow) {
        List<String> words = new ArrayList<>();
        if (severalUes && arrow.ue() != null) {
            words.add(arrow.ue().toString());
        }
        KEY_FIELDS.forEach(name -> words.add(brief(name, arrow.fields().path(name))));
        words.add(arrow.remark());
        words.removeIf(String::isEmpty);
        return String.join(", ", words);
    }

    private static String brief(String name, JsonNode value) {
        if (value.isMissingNode() || value.isNull() || value.isBoolean()) {
            return value.asBoolean() ? name : "";
        }
        if (name.equals("flags")) {
            return value.properties().stream()
                    .filter(flag -> flag.getValue().asBoolean())
                    .map(Map.Entry::getKey)
                    .collect(Collectors.joining(", "));
        }
        return name.equals("handoverIndicator")
                ? new HandoverIndicator(value.asInt()).toString()
                : name + " " + InlineYaml.of(value.has("value") ? value.get("value") : value);
    }

    /** Such as {@code " (Request accepted)"}; empty for a number that has no name. */
    static String nameOf(String field, int value, boolean s101) {
        String name =
                switch (field) {
                    case "srvccCause" -> CauseNames.srvccCause(value);
                    case "offendingIe" ->
                        Stream.of(MessageType.values())
                                .filter(type -> s101 ? type.isS101() : type.isSv())
                                .flatMap(type -> type.slots().stream())
                                .filter(slot -> slot.ie().type() == value)
                                .map(slot -> slot.ie().title())
                                .findFirst()
                                .orElse(null);
                    default -> CauseNames.cause(value, s101);
                };
        return CauseNames.bracketed(name);
    }

    /** As {@link #brief}, after the header's TEID and sequence number, and with the names of the causes. */
    String inFull(LadderRow.Arrow arrow) {
        boolean s101 = arrow.name().matches("(direct-transfer|notification)-.*");
        String words = CAUSE.matcher(brief(arrow))
                .replaceAll(cause -> Matcher.quoteReplacement(
                        cause.group() + nameOf(cause.group(1), Integer.parseInt(cause.group(2)), s101)));
        JsonNode teid = arrow.fields().path(Ies.TEID_C.name());
        return Stream.of(
                        arrow.header().replaceFirst(",? ?[0-9]+ octets.*", ""),
                        teid.isNumber() ? "its TEID-C 0x%08x".formatted(teid.asLong()) : "",
                        words)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }

    /** The node that a row without an arrow belongs to. */
    static String node(LadderRow row) {
        return row instanceof LadderRow.Change moved ? moved.mme() : ((LadderRow.Note) row).node();
    }

    String text(LadderRow row) {
        if (row instanceof LadderRow.Change moved) {
            StateChange change = moved.change();
            return change.chart() + ": " + change.to()
                    + (change.trigger().endsWith("-timeout") ? ", on " + change.trigger() : "")
                    + (severalUes ? " (" + change.ue() + ")" : "");
        }
        return ((LadderRow.Note) row).text();
    }
}
