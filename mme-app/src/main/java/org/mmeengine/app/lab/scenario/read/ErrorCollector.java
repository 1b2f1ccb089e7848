package org.mmeengine.app.lab.scenario.read;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Collects what is wrong with a file, so that one run shows it all. */
final class ErrorCollector {
    private static final int MAX_COUNT = 100;

    /** An alias or a repeat is read several times, and its mistake is still one. */
    private final Map<String, ScenarioException> found = new LinkedHashMap<>();

    private long raised;

    void add(ScenarioException mistake) {
        raised++;
        if (found.size() < MAX_COUNT) {
            found.putIfAbsent(mistake.line() + mistake.getMessage(), mistake);
        } else {
            found.putIfAbsent(
                    "", new ScenarioException(mistake.line(), "there are more mistakes than these " + MAX_COUNT));
        }
    }

    /** Rises with each mistake, also with one that is known already. */
    long raised() {
        return raised;
    }

    /** Reads a part of the file, and notes the mistake that stops it. */
    <T> Optional<T> attempt(Supplier<T> part) {
        long before = raised;
        try {
            return Optional.of(part.get());
        } catch (ScenarioException mistake) {
            // A field that was misspelt or unreadable is missing as well, which is no news.
            if (raised == before || !requireNonNull(mistake.getMessage()).contains(" is required")) {
                add(mistake);
            }
            return Optional.empty();
        }
    }

    void check(Runnable part) {
        var unused = attempt(() -> {
            part.run();
            return true;
        });
    }

    /** Reads the whole file, and throws if any part of it had a mistake. */
    <T> T whole(Supplier<T> file) {
        Optional<T> read = attempt(file);
        if (!found.isEmpty()) {
            throw new ScenarioException(found.values().stream()
                    .sorted(Comparator.comparing(ScenarioException::line))
                    .toList());
        }
        return read.orElseThrow();
    }
}
