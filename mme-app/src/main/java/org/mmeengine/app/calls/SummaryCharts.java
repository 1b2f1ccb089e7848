package org.mmeengine.app.calls;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;

/** The pictures of the report, as inline SVG. */
final class SummaryCharts {
    private static final int LEFT = 56;
    private static final int WIDTH = 900;
    private static final int TOP = 12;
    private static final int HEIGHT = 150;

    /** The bins of response times, in microseconds: from 0.1 ms, with five to a power of ten, up to 100 s. */
    private static final int FIRST_BIN = 100;

    private static final int BINS_PER_DECADE = 5;
    private static final int BINS = 6 * BINS_PER_DECADE;

    private SummaryCharts() {}

    /** A bar for each stretch of time, as high as its rate of calls, and a line for the success. */
    static Html successOverTime(Timeline timeline) {
        long first = timeline.buckets().firstKey();
        long seconds = timeline.buckets().lastKey() + timeline.widthSeconds() - first;
        double step = (double) WIDTH * timeline.widthSeconds() / seconds;
        long most = timeline.buckets().values().stream()
                .mapToLong(counts -> counts.calls(any -> true))
                .max()
                .orElseThrow();
        List<Html> parts = new ArrayList<>();
        StringJoiner line = new StringJoiner(" ");
        timeline.buckets().forEach((start, counts) -> {
            double x = LEFT + (double) WIDTH * (start - first) / seconds;
            long calls = counts.calls(any -> true);
            long failed = counts.calls(CallOutcome::isFailure);
            long completed = counts.calls(CallOutcome.COMPLETED::equals);
            String title = Figures.time(Instant.ofEpochSecond(start)) + ": " + Figures.count(calls, "call") + ", "
                    + Figures.count(failed) + " failed";
            parts.add(bar("calls", x, step, (double) calls / most, title));
            parts.add(bar("failures", x, step, (double) failed / most, title));
            if (completed + failed > 0) {
                double y = y((double) completed / (completed + failed));
                line.add(number(x + step / 4) + "," + number(y)).add(number(x + step * 3 / 4) + "," + number(y));
            }
        });
        parts.add(Html.of("<polyline points=\"{}\"/>", line));
        for (int half = 0; half <= 2; half++) {
            BigDecimal rate = BigDecimal.valueOf(most * half / 2.0 / timeline.widthSeconds())
                    .round(new MathContext(3));
            parts.add(label(LEFT - 6, y(half / 2.0) + 4, "end", 50 * half + "%"));
            parts.add(label(
                    LEFT + WIDTH + 6,
                    y(half / 2.0) + 4,
                    "start",
                    rate.stripTrailingZeros().toPlainString() + "/s"));
            String anchor = List.of("start", "middle", "end").get(half);
            parts.add(label(
                    LEFT + WIDTH * half / 2.0,
                    y(0) + 18,
                    anchor,
                    Figures.time(Instant.ofEpochSecond(first + seconds * half / 2))));
        }
        return figure(
                parts,
                "The line is the success. The bars are the calls offered per second, with the failed ones in red. Times are UTC.");
    }

    static Html responseTimes(Histogram micros) {
        long[] bins = new long[BINS];
        micros.recordedValues().forEach(value -> {
            double decades = Math.log10((double) Math.max(FIRST_BIN, value.getValueIteratedTo()) / FIRST_BIN);
            bins[Math.min(BINS - 1, (int) (decades * BINS_PER_DECADE))] += value.getCountAtValueIteratedTo();
        });
        long most = Math.max(1, LongStream.of(bins).max().orElseThrow());
        double step = (double) WIDTH / BINS;
        List<Html> parts = new ArrayList<>(List.of(label(LEFT - 6, y(1) + 4, "end", Figures.count(most))));
        for (int bin = 0; bin <= BINS; bin++) {
            String from = Figures.millis(Math.round(FIRST_BIN * Math.pow(10, (double) bin / BINS_PER_DECADE))) + " ms";
            if (bin < BINS) {
                parts.add(bar(
                        "answers",
                        LEFT + bin * step,
                        step,
                        (double) bins[bin] / most,
                        "From " + from + ": " + Figures.count(bins[bin], "call")));
            }
            if (bin % BINS_PER_DECADE == 0) {
                parts.add(label(LEFT + bin * step, y(0) + 18, "middle", from));
            }
        }
        return figure(parts, "Calls by the time from their first Request to its Response.");
    }

    private static Html figure(List<Html> parts, String caption) {
        return Html.of(
                """
                <figure><svg viewBox="0 0 {} {}" role="img" aria-label="{}"><path d="M{} {}h{}m0 {}h-{}m0 {}h{}"/>
                {}</svg><figcaption>{}</figcaption></figure>""",
                2 * LEFT + WIDTH + 10,
                TOP + HEIGHT + 26,
                caption,
                LEFT,
                TOP,
                WIDTH,
                HEIGHT / 2,
                WIDTH,
                HEIGHT / 2,
                WIDTH,
                Html.all(parts.stream()),
                caption);
    }

    private static Html bar(String kind, double x, double width, double share, String title) {
        double height = Math.max(1, share * HEIGHT);
        return share == 0
                ? Html.NONE
                : Html.of(
                        "<rect class=\"{}\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"><title>{}</title></rect>",
                        kind,
                        number(x + 0.5),
                        number(y(0) - height),
                        number(width - 1),
                        number(height),
                        title);
    }

    private static Html label(double x, double y, String anchor, String text) {
        return Html.of("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>", number(x), number(y), anchor, text);
    }

    private static double y(double share) {
        return TOP + HEIGHT * (1 - share);
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
