package org.mmeengine.app.lab.analyse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.IpAddress;

/** Finds the held calls by a UE or a tunnel. Both come round again, so a key has several calls. */
final class CallIndex {
    private static final int MAX_CALLS_PER_KEY = 8;

    /** One end of a tunnel. */
    record Tunnel(IpAddress address, int teid) {}

    private final Map<Object, List<TrackedCall>> calls = new HashMap<>();

    void add(@Nullable Object key, TrackedCall call) {
        if (key == null || call.keys.contains(key) || call.keys.size() >= TrackedCall.MAX_MESSAGES) {
            return;
        }
        List<TrackedCall> latestFirst = calls.computeIfAbsent(key, any -> new ArrayList<>(1));
        if (latestFirst.size() == MAX_CALLS_PER_KEY) {
            latestFirst.remove(MAX_CALLS_PER_KEY - 1);
        }
        latestFirst.add(0, call);
        call.keys.add(key);
    }

    /** The latest first. */
    List<TrackedCall> find(@Nullable Object key) {
        return key == null ? List.of() : calls.getOrDefault(key, List.of());
    }

    void remove(TrackedCall call) {
        for (Object key : call.keys) {
            calls.computeIfPresent(key, (any, held) -> held.remove(call) && held.isEmpty() ? null : held);
        }
    }
}
