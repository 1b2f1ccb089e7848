package org.mmeengine.app.lab.analyse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.calls.SummaryText;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.read.ScenarioException;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.run.Simulator;

/**
 * Turns a captured call into a scenario. The peers are scripted to act as they did, and the engine takes the MME's part. If
 * the engine does not act as the captured MME did, that is scripted too.
 */
public final class CapturedScenario {
    private CapturedScenario() {}

    /** Whether the capture has the request that began the call. */
    public static boolean canBeMadeOf(TrackedCall call) {
        return call.start() != null;
    }

    /** Returns a sentence that says what was written. */
    public static String write(TrackedCall call, Path file) throws IOException {
        String text = ScenarioText.of(call, true);
        boolean withEngine = plays(text);
        if (!withEngine) {
            text = ScenarioText.of(call, false);
        }
        Files.writeString(file, text);
        return "scenario: " + file + ", of " + call.row().name() + " at " + SummaryText.printable(call.id())
                + (withEngine ? "" : ". Its MME is scripted, as the engine does not act as the captured one did")
                + (call.messages.stream()
                                .anyMatch(message -> message.broken == Rule.WRONG_REPLY_ADDRESS
                                        || message.broken == Rule.CHANGED_REPEAT)
                        ? ". It leaves out the wrong address or the changed repeat"
                        : "")
                + (withEngine || plays(text) ? "" : ". It needs editing: `mme run` shows where");
    }

    static boolean plays(String text) throws IOException {
        try {
            Scenario scenario = ScenarioReader.read(text.getBytes(StandardCharsets.UTF_8));
            return Simulator.inMemory(ChartRuntime.COMPILED, 1).run(scenario).passed();
        } catch (ScenarioException notAScenario) {
            return false;
        }
    }
}
