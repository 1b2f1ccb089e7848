package org.mmeengine.autoconfigure;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The values of a tag that peers choose. Past a bound, new ones are {@code other}. */
final class BoundedTag {
    private final Map<Object, String> seen = new ConcurrentHashMap<>();
    private final int most;

    BoundedTag(int most) {
        this.most = most;
    }

    String of(@Nullable Object value) {
        if (value == null) {
            return "none";
        }
        return seen.size() < most ? seen.computeIfAbsent(value, Object::toString) : seen.getOrDefault(value, "other");
    }
}
