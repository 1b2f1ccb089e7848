package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.calls.CallGroup;
import org.mmeengine.app.calls.CallRow;
import org.mmeengine.app.calls.CallSummary;
import org.mmeengine.app.calls.Dimension;
import org.mmeengine.app.calls.Figures;

/** The calls of a load as {@code mme analyse} sums them up, and their success at each offered rate. Use it on the loop, or after the load. */
public final class OfferedCalls {
    public final CallSummary summary = new CallSummary(List.of(Dimension.PEER));

    private final @Nullable RateSteps steps;
    private final Map<Integer, CallSummary> byStretch = new TreeMap<>();

    OfferedCalls(@Nullable RateSteps steps) {
        this.steps = steps;
    }

    /** {@code due} counts from the start of the load. */
    void add(CallRow call, long due) {
        summary.add(call);
        if (steps != null) {
            byStretch
                    .computeIfAbsent(steps.indexAt(due), any -> new CallSummary(List.of()))
                    .add(call);
        }
    }

    /** Adds the steps and the thresholds to the report, and returns the same in sentences. */
    public List<String> addTo(LoadReport report, List<Threshold> thresholds) {
        List<String> sentences = new ArrayList<>();
        BiConsumer<String, String> say = (title, text) -> {
            report.line(title, "%s", text);
            sentences.add(title + " " + text);
        };
        ArrayNode rates = report.json.putArray("steps");
        byStretch.forEach((index, calls) -> {
            RateSteps.Stretch stretch = requireNonNull(steps).stretches().get(index);
            CallGroup all = calls.total();
            double offered = Math.round(10 * stretch.calls() / stretch.seconds()) / 10.0;
            rates.addObject()
                    .put("offeredPerSecond", offered)
                    .put("seconds", stretch.seconds())
                    .put("calls", all.calls())
                    .put("success", all.success())
                    .put("p95Millis", all.responseMillis(95));
            say.accept(
                    "offered",
                    String.format(
                            Locale.ROOT,
                            "%,.1f a second for %,.1f s: %s, %s success",
                            offered,
                            stretch.seconds(),
                            Figures.count(all.calls(), "call"),
                            Figures.percent(all.success())));
        });
        ArrayNode required = report.json.putArray("required");
        for (Threshold threshold : thresholds) {
            Double figure = threshold.measured(summary.total());
            boolean met = threshold.isMetBy(summary.total());
            required.addObject()
                    .put("threshold", threshold.text())
                    .put("measured", figure)
                    .put("met", met);
            say.accept(
                    "required",
                    threshold.text()
                            + (met ? ": met, with " : ": NOT met, with ")
                            + (figure == null ? "no such call" : String.format(Locale.ROOT, "%.2f", figure)));
        }
        return sentences;
    }

    public boolean meets(List<Threshold> thresholds) {
        return thresholds.stream().allMatch(threshold -> threshold.isMetBy(summary.total()));
    }
}
