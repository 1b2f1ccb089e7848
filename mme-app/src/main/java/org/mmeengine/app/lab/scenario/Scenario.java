package org.mmeengine.app.lab.scenario;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mmeengine.model.UeId;

/**
 * A scenario file, with its defaults filled in.
 *
 * @param title empty if the file has none, as are {@code purpose} and {@code clause}
 * @param nodes the MMEs, then the MSCs, then the access nodes
 * @param ignored the messages and events that need no step
 * @param remains how many procedures of each chart, and how many {@link #TRANSACTIONS}, are left at the end; null for any
 * @param endLine the line to blame for what is wrong at the end
 * @param needs what must hold for it to be run: {@link #UE_ARRIVES}, {@link #RELEASE_11}, or that another file passed
 * @param isCheck whether a real node is to fail it only for what a clause forbids
 * @param control the check that does the same without what this one is about; null if it names none
 */
public record Scenario(
        String title,
        String purpose,
        String clause,
        List<Node> nodes,
        Set<String> ignored,
        @Nullable Map<String, Integer> remains,
        List<ScenarioStep> steps,
        int endLine,
        List<String> needs,
        boolean isCheck,
        @Nullable String control) {
    public static final String UE_ARRIVES = "ue-arrives";
    public static final String RELEASE_11 = "release-11";
    public static final String TWO_IMSIS = "two-imsis";
    public static final String EMERGENCY = "emergency";

    /** The rest of the MME, which gives commands and gets events. */
    public static final String HOST = "host";

    public static final String SGW = "sgw";
    public static final String HSGW = "hsgw";

    /** The engine's table of requests that wait for a reply. */
    public static final String TRANSACTIONS = "transactions";

    /** The UEs that its messages, commands and events are about. */
    public Set<UeId> ues() {
        Set<UeId> ues = new HashSet<>();
        for (ScenarioStep step : steps) {
            if (step instanceof ScenarioStep.AboutUe about) {
                ues.add(about.ue());
            }
        }
        return ues;
    }
}
