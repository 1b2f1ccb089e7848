package org.mmeengine.app.scenario;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A scenario file, with its defaults filled in.
 *
 * @param title empty if the file has none, as are {@code purpose} and {@code clause}
 * @param nodes the MMEs, then the MSCs, then the access nodes
 * @param ignored the messages and events that need no step
 * @param remains how many procedures of each chart, and how many {@link #TRANSACTIONS}, are left at the end
 * @param endLine the line to blame for what is wrong at the end
 */
public record Scenario(
        String title,
        String purpose,
        String clause,
        List<Node> nodes,
        Set<String> ignored,
        Map<String, Integer> remains,
        List<Step> steps,
        int endLine) {
    /** The rest of the MME, which gives commands and gets events. */
    public static final String HOST = "host";

    public static final String SGW = "sgw";
    public static final String HSGW = "hsgw";

    /** The engine's table of requests that wait for a reply. */
    public static final String TRANSACTIONS = "transactions";
}
