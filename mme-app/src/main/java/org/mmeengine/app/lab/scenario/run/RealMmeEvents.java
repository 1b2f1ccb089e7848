package org.mmeengine.app.lab.scenario.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.model.UeId;

/** Puts those events of a real MME into the trace that the scenario could mean, with their keys hidden. */
final class RealMmeEvents {
    private static final Set<String> KEYS = Set.of("ck", "ik", "kc", "kasme");

    private final String mme;
    private final ScenarioRun run;
    private final Set<UeId> ues;
    private final Set<String> awaited;

    RealMmeEvents(String mme, ScenarioRun run) {
        this.mme = mme;
        this.run = run;
        ues = run.scenario.ues();
        awaited = run.scenario.steps().stream()
                .flatMap(step ->
                        step instanceof ScenarioStep.ExpectEvent event ? Stream.of(event.type()) : Stream.empty())
                .collect(Collectors.toSet());
    }

    MmeDriver.EventFeed follow(MmeDriver driver) {
        return driver.follow(
                event -> run.loop.execute(() -> arrived(event)),
                lost -> run.loop.execute(() -> run.trace.fail(ScenarioRun.hostFailed(mme, lost))));
    }

    /** The MME may have other UEs and peers. */
    private void arrived(ObjectNode event) {
        String type = event.path("type").asText();
        String name = event.path("ue").asText();
        UeId ue = name.matches("imsi-[0-9]{6,15}|imei-[0-9]{15,16}|temp-[0-9]{1,15}") ? UeId.parse(name) : null;
        boolean ours = ue != null
                ? ues.contains(ue) || (name.startsWith("temp-") && awaited.contains(type))
                : awaited.contains(type)
                        && run.scenario.nodes().stream()
                                .anyMatch(node -> node.address()
                                        .toString()
                                        .equals(event.path("peer").asText()));
        if (ours && Vocabulary.EVENTS.containsKey(type)) {
            ObjectNode shown = event.deepCopy().without(List.of("id", "type", "ue", "time", "attempt"));
            KEYS.forEach(key -> shown.findParents(key).forEach(owner -> ((ObjectNode) owner).put(key, "(hidden)")));
            run.trace.event(mme, type, ue, event, shown);
        }
    }
}
