package org.mmeengine.app.lab.load;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.HdrHistogram.Histogram;

/** The figures of a run, as JSON fields and as lines to read. */
public final class LoadReport {
    public final ObjectNode json;
    private final List<String> lines;

    public LoadReport() {
        this(JsonNodeFactory.instance.objectNode(), new ArrayList<>());
    }

    private LoadReport(ObjectNode json, List<String> lines) {
        this.json = json;
        this.lines = lines;
    }

    /** For figures that go under a name of their own. */
    public LoadReport section(String name) {
        lines.add(System.lineSeparator() + name + ":");
        return new LoadReport(json.putObject(name), lines);
    }

    public void setting(String name, String value) {
        json.put(name, value);
        line(name, "%s", value);
    }

    public void sessions(int held, long bytes) {
        json.put("sessions", held).put("bytesPerSession", bytes / Math.max(1, held));
        line("sessions", "%,d held, %,d bytes each", held, bytes / Math.max(1, held));
    }

    public void sessionsLeft(int held) {
        json.put("sessionsLeft", held);
        line("after the restart", "%,d sessions left", held);
    }

    public void handovers(Driver.Figures figures) {
        json.put("seconds", figures.seconds())
                .put("completed", figures.completed())
                .put("failed", figures.failed())
                .put("refused", figures.all().refused())
                .put("handoversPerSecond", Math.round(figures.perSecond()));
        line(
                "handovers",
                "%,.0f a second; %,d completed, %,d failed",
                figures.perSecond(),
                figures.completed(),
                figures.failed());
        latency("latencyMicros", figures.latencies());
        if (figures.all().refused() > 0) {
            line("refused", "%,d of those that failed", figures.all().refused());
        }
        Counts urgent = figures.emergency();
        if (urgent != null) {
            LoadReport part = new LoadReport(json.putObject("emergency"), lines);
            part.json
                    .put("completed", urgent.completed())
                    .put("failed", urgent.failed())
                    .put("refused", urgent.refused());
            line(
                    "emergency calls",
                    "%,d completed, %,d failed, of which %,d refused",
                    urgent.completed(),
                    urgent.failed(),
                    urgent.refused());
            part.latency("latencyMicros", urgent.latencies());
        }
    }

    public void engine(Driver.Figures figures, long heapBefore, long heapAfter) {
        handovers(figures);
        long allocated = figures.allocatedBytes() / Math.max(1, figures.completed());
        json.put("allocatedBytesPerHandover", allocated)
                .put("heapBytesBefore", heapBefore)
                .put("heapBytesAfter", heapAfter);
        line("allocation", "%,d bytes a handover, with the simulated peers' and the driver's", allocated);
        line("live heap", "%,d MB before, %,d MB after", heapBefore >> 20, heapAfter >> 20);
    }

    public void baseline(Driver.Figures bare, Driver.Figures engine) {
        beside("baseline", "bare exchange", bare, engine);
        latency("baselineLatencyMicros", bare.latencies());
    }

    public void beside(String name, String title, Driver.Figures other, Driver.Figures engine) {
        double ratio = engine.perSecond() / Math.max(1, other.perSecond());
        json.put(name + "PerSecond", Math.round(other.perSecond()))
                .put(name + "Failed", other.failed())
                .put(name + "Ratio", Math.round(ratio * 1000) / 1000.0);
        line(
                title,
                "%,.0f a second, %,d failed; the engine does %.2f of that",
                other.perSecond(),
                other.failed(),
                ratio);
    }

    void counts(String name, String title, Map<String, Long> counts) {
        counts.forEach(json.putObject(name)::put);
        if (!counts.isEmpty()) {
            line(
                    title,
                    "%s",
                    counts.entrySet().stream()
                            .map(each -> each.getKey() + ": " + each.getValue())
                            .collect(Collectors.joining(", ")));
        }
    }

    public void latency(String name, Histogram nanos) {
        ObjectNode percentiles = json.putObject(name)
                .put("p50", nanos.getValueAtPercentile(50) / 1000)
                .put("p99", nanos.getValueAtPercentile(99) / 1000)
                .put("p999", nanos.getValueAtPercentile(99.9) / 1000)
                .put("max", nanos.getMaxValue() / 1000);
        if (nanos.getTotalCount() == 0) {
            return;
        }
        line(
                "  latency",
                "%s",
                percentiles.properties().stream()
                        .map(each -> each.getKey() + " " + each.getValue() + " us")
                        .collect(Collectors.joining(", ")));
    }

    @SuppressWarnings("AnnotateFormatMethod") // its annotation is not on the class path
    public void line(String title, String format, Object... values) {
        lines.add("%-20s".formatted(title) + String.format(Locale.ROOT, format, values));
    }

    public String text(boolean asJson) {
        return asJson ? json.toString() : String.join(System.lineSeparator(), lines);
    }
}
