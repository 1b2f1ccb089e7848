package org.mmeengine.app.calls;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Calls and their summary as JSON. A field that has no value is left out. */
public final class SummaryJson {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    private SummaryJson() {}

    public static ObjectNode of(CallSummary summary, List<Violation> violations) {
        ObjectNode json = figures(JSON.objectNode(), summary.total());
        put(json, "first", summary.first());
        put(json, "last", summary.last());
        ArrayNode groups = json.putArray("groups");
        for (CallGroup group : summary.groups()) {
            ObjectNode entry = groups.addObject();
            for (int i = 0; i < summary.by().size(); i++) {
                put(entry, summary.by().get(i).toString(), group.key().get(i));
            }
            figures(entry, group);
        }
        put(json, "ungrouped", summary.ungrouped() == 0 ? null : summary.ungrouped());
        json.putArray("causes")
                .addAll(summary.endings().stream().map(SummaryJson::of).toList());
        json.putArray("findings")
                .addAll(summary.findings().stream().map(SummaryJson::of).toList());
        json.putArray("violations")
                .addAll(violations.stream().map(SummaryJson::of).toList());
        return json;
    }

    public static ObjectNode of(CallRow call) {
        ObjectNode json = JSON.objectNode();
        List<@Nullable Object> values = SummaryCsv.values(call);
        for (int i = 0; i < values.size(); i++) {
            put(json, SummaryCsv.CALL_COLUMNS.get(i), values.get(i));
        }
        return json;
    }

    /** The call with its {@code steps}. */
    public static ObjectNode ladder(CallRow call) {
        ObjectNode json = of(call);
        ArrayNode steps = json.putArray("steps");
        for (CallStep step : call.ladder().get()) {
            ObjectNode arrow = steps.addObject()
                    .put("time", step.time().toString())
                    .put("from", step.from())
                    .put("to", step.to())
                    .put("message", step.message())
                    .put("detail", step.detail());
            put(arrow, "fault", step.fault());
        }
        return json;
    }

    private static ObjectNode figures(ObjectNode json, CallGroup group) {
        ObjectNode outcomes = json.put("calls", group.calls()).putObject("outcomes");
        Stream.of(CallOutcome.values())
                .filter(outcome -> group.count(outcome) > 0)
                .forEach(outcome -> outcomes.put(outcome.toString(), group.count(outcome)));
        put(json, "successPercent", group.success());
        json.put("retransmissions", group.retransmissions());
        if (group.responseMillis(50) != null) {
            ObjectNode millis = json.putObject("responseMillis");
            CallGroup.PERCENTILES.forEach(
                    percentile -> put(millis, "p" + percentile, group.responseMillis(percentile)));
        }
        return json;
    }

    private static ObjectNode of(CallSummary.Sample ending) {
        CallRow call = ending.example();
        ObjectNode json = JSON.objectNode()
                .put("text", call.ending())
                .put("outcome", call.outcome().toString())
                .put("calls", ending.calls())
                .put("procedure", call.procedure());
        return example(causes(json, call.result()), call);
    }

    private static ObjectNode of(Finding finding) {
        ObjectNode json = JSON.objectNode()
                .put("text", finding.text())
                .put("outcome", finding.outcome())
                .put("calls", finding.calls())
                .put("of", finding.of());
        finding.group().forEach((dimension, value) -> put(json, dimension.toString(), value));
        if (finding.outcome().equals(finding.example().outcome().toString())) {
            causes(json, finding.example().result());
        }
        return example(json, finding.example());
    }

    private static ObjectNode of(Violation violation) {
        ObjectNode json = JSON.objectNode()
                .put("rule", violation.rule())
                .put("text", violation.text())
                .put("clause", violation.clause())
                .put("sender", violation.sender())
                .put("count", violation.count());
        put(json, "frames", violation.frames());
        put(json, "files", violation.files());
        return violation.example() == null ? json : example(json, violation.example());
    }

    private static ObjectNode causes(ObjectNode json, CallResult result) {
        put(json, "reason", result.reason());
        put(json, "cause", result.cause());
        put(json, "srvccCause", result.srvccCause());
        return json;
    }

    private static ObjectNode example(ObjectNode json, CallRow call) {
        return json.put("example", call.name()).put("exampleId", call.id());
    }

    private static void put(ObjectNode json, String name, @Nullable Object value) {
        if (value != null && !value.equals(List.of())) {
            json.set(name, node(value));
        }
    }

    private static JsonNode node(Object value) {
        if (value instanceof List<?> list) {
            return JSON.arrayNode().addAll(list.stream().map(SummaryJson::node).toList());
        } else if (value instanceof Integer number) {
            return JSON.numberNode(number.intValue());
        }
        return value instanceof Number
                ? JSON.numberNode(new BigDecimal(value.toString()))
                : JSON.textNode(value.toString());
    }
}
