package org.mmeengine.app.calls;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rule of the specifications that one node broke, once or many times.
 *
 * @param rule its short name
 * @param text what the node did
 * @param frames where it did so, the first few times
 * @param files the file of each of those frames; empty if there is only one
 * @param example the first call in which it did
 */
public record Violation(
        String rule,
        String text,
        String clause,
        String sender,
        long count,
        List<Long> frames,
        List<String> files,
        @Nullable CallRow example) {

    /** Such as {@code 17, 23, ...}, with at most {@code limit} of them. */
    String places(int limit) {
        int shown = Math.min(limit, frames.size());
        return IntStream.range(0, shown)
                        .mapToObj(i -> (files.isEmpty() ? "" : files.get(i) + ":") + frames.get(i))
                        .collect(joining(", "))
                + (count > shown ? ", ..." : "");
    }
}
