package org.mmeengine.app.lab.scenario.run;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.driver.CommandChannel;
import org.mmeengine.app.lab.scenario.run.driver.HttpDriver;
import org.mmeengine.app.lab.scenario.run.driver.MmeDriver;
import org.mmeengine.app.lab.scenario.run.driver.Refusal;
import org.mmeengine.app.lab.scenario.run.trace.Mismatch;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The host's end of a real MME. Its events and views can be seen only through the HTTP API. */
public final class RealMmeDriver implements MmeDriver, AutoCloseable {
    private static final Set<String> KEYS = Set.of("ck", "ik", "kc", "kasme");

    private final String mme;
    private final @Nullable CommandChannel trigger;
    private final ScenarioRun run;
    private final Set<UeId> ues;
    private final Set<String> awaited;
    private final Set<UeId> commanded = new LinkedHashSet<>();
    private final HttpDriver.@Nullable Events events;

    RealMmeDriver(String mme, @Nullable CommandChannel trigger, ScenarioRun run) {
        this.mme = mme;
        this.trigger = trigger;
        this.run = run;
        ues = run.scenario.ues();
        awaited = run.scenario.steps().stream()
                .flatMap(step ->
                        step instanceof ScenarioStep.ExpectEvent event ? Stream.of(event.type()) : Stream.empty())
                .collect(Collectors.toSet());
        events = trigger instanceof HttpDriver api
                ? api.follow(
                        event -> run.loop.execute(() -> arrived(event)),
                        lost -> run.loop.execute(() -> run.trace.fail(unreachable(lost))))
                : null;
    }

    /** The MME may have other UEs and peers. Their events count only if the scenario could mean them. */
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

    private Mismatch unreachable(IOException e) {
        return new Mismatch("the host of " + mme + " failed", "an answer", String.valueOf(e.getMessage()));
    }

    @Override
    public @Nullable Refusal submit(ScenarioStep.Give step, UeId ue) {
        commanded.add(ue);
        try {
            return requireNonNull(trigger).give(ue, step.type(), step.fields().get());
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    /** Releases those UEs and, if {@code all}, each that got a command. Returns whether the MME had anything to release. */
    public boolean release(Set<UeId> held, boolean all) {
        boolean taken = false;
        for (UeId ue : ues) {
            if (trigger != null && (held.contains(ue) || (all && commanded.contains(ue)))) {
                JsonNode none = JsonNodeFactory.instance.objectNode();
                run.onLoop(() -> run.trace.command(mme, "release-ue", ue, none));
                try {
                    taken |= trigger.give(ue, "release-ue", none) == null;
                } catch (IOException e) {
                    run.onLoop(() -> run.trace.unchecked.add(new ScenarioStep.Unchecked(
                            run.scenario.endLine(), mme + " may still hold " + ue + ": " + e.getMessage())));
                }
            }
        }
        return taken;
    }

    @Override
    public boolean isVisible() {
        return events != null;
    }

    /** Takes in the events that are out by now. */
    void catchUp() {
        if (events != null) {
            events.catchUp();
        }
    }

    private JsonNode view(String path) {
        try {
            return ((HttpDriver) requireNonNull(trigger)).view(path);
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    @Override
    public Map<String, String> states(UeId ue) {
        Map<String, String> states = new TreeMap<>();
        view("ues/" + ue)
                .path("procedures")
                .forEach(procedure -> states.put(
                        Vocabulary.shortened(procedure.path("procedure").asText()),
                        Vocabulary.shortened(procedure.path("state").asText())));
        return states;
    }

    @Override
    public Optional<JsonNode> peer(Endpoint address) {
        return view("peers")
                .path("peers")
                .valueStream()
                .filter(peer -> peer.path("peer").asText().equals(address.toString()))
                .findFirst();
    }

    @Override
    public void close() {
        if (events != null) {
            events.close();
        }
    }
}
