package org.mmeengine.app.lab.load;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.app.json.Durations;
import org.mmeengine.internal.check.Check;

/** The rate at which calls are offered over time: steps that hold a rate, or ramp from one to another. */
public record RateSteps(List<Stretch> stretches) {
    private static final Pattern STEP = Pattern.compile("([0-9]{1,7})(?:\\.\\.([0-9]{1,7}))?/([0-9]{1,9}(?:ms|s|m|h))");

    /** A ramp is reported in so many parts, so that one sees at which rate calls begin to fail. */
    private static final int PARTS_OF_A_RAMP = 10;

    /** The rate goes evenly {@code from} so many calls a second {@code to} so many. */
    public record Stretch(double from, double to, double seconds) {
        double calls() {
            return (from + to) / 2 * seconds;
        }

        /** When so many calls have been offered. */
        double secondsFor(double calls) {
            return calls == 0
                    ? 0
                    : 2 * calls / (from + Math.sqrt(Math.max(0, from * from + 2 * calls * (to - from) / seconds)));
        }
    }

    public static RateSteps steady(int rate, Duration duration) {
        return new RateSteps(List.of(new Stretch(rate, rate, duration.toNanos() / 1e9)));
    }

    /** From a text such as {@code 10..200/60s,200/10m}. */
    public static RateSteps parse(String text) {
        List<Stretch> stretches = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher step = STEP.matcher(part.strip());
            Check.that(step.matches(), "--steps", "must have RATE/TIME or FROM..TO/TIME, such as 10..200/60s,200/10m");
            double from = Double.parseDouble(step.group(1));
            double rise = Double.parseDouble(requireNonNullElse(step.group(2), step.group(1))) - from;
            double seconds = Durations.parse(step.group(3)).toMillis() / 1e3;
            Check.that(seconds > 0 && seconds <= 86_400, "--steps", "must each last 1ms to 24h");
            int parts = rise == 0 ? 1 : PARTS_OF_A_RAMP;
            for (int i = 0; i < parts; i++) {
                stretches.add(new Stretch(from + rise * i / parts, from + rise * (i + 1) / parts, seconds / parts));
            }
        }
        Check.that(stretches.size() <= 1000, "--steps", "may have at most 1,000 steps, where a ramp counts as 10");
        Check.that(stretches.stream().anyMatch(stretch -> stretch.calls() > 0), "--steps", "must have a rate above 0");
        return new RateSteps(stretches);
    }

    public Duration duration() {
        return Duration.ofMillis(Math.round(
                1e3 * stretches.stream().mapToDouble(Stretch::seconds).sum()));
    }

    /** When the call of this number, from 0, is due; {@link Long#MAX_VALUE} after the last. */
    long nanosUntil(long call) {
        double seconds = 0;
        double left = (double) call;
        for (Stretch stretch : stretches) {
            if (left < stretch.calls() - 1e-6) {
                return Math.round(1e9 * (seconds + stretch.secondsFor(Math.max(0, left))));
            }
            left -= stretch.calls();
            seconds += stretch.seconds();
        }
        return Long.MAX_VALUE;
    }

    /** The place of the stretch in which this time lies. */
    int indexAt(long nanos) {
        double left = nanos / 1e9 + 1e-6;
        int index = 0;
        while (index < stretches.size() - 1 && left >= stretches.get(index).seconds()) {
            left -= stretches.get(index++).seconds();
        }
        return index;
    }
}
