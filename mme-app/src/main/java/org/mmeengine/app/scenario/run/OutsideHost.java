package org.mmeengine.app.scenario.run;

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
import org.mmeengine.app.scenario.Step;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;

/** The host's end of a real MME. Its events and views can be seen only through the HTTP API. */
final class OutsideHost implements HostEnd, AutoCloseable {
    private static final Set<String> KEYS = Set.of("ck", "ik", "kc", "kasme");

    private final String mme;
    private final @Nullable Trigger trigger;
    private final Stage stage;
    private final Set<UeId> ues;
    private final Set<String> awaited;
    private final Set<UeId> commanded = new LinkedHashSet<>();
    private final HttpHost.@Nullable Events events;

    OutsideHost(String mme, @Nullable Trigger trigger, Stage stage) {
        this.mme = mme;
        this.trigger = trigger;
        this.stage = stage;
        ues = stage.scenario.ues();
        awaited = stage.scenario.steps().stream()
                .flatMap(step -> step instanceof Step.ExpectEvent event ? Stream.of(event.type()) : Stream.empty())
                .collect(Collectors.toSet());
        events = trigger instanceof HttpHost api
                ? api.follow(
                        event -> stage.loop.execute(() -> arrived(event)),
                        lost -> stage.loop.execute(() -> stage.trace.fail(unreachable(lost))))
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
                        && stage.scenario.nodes().stream()
                                .anyMatch(node -> node.address()
                                        .toString()
                                        .equals(event.path("peer").asText()));
        if (ours && Vocabulary.EVENTS.containsKey(type)) {
            ObjectNode shown = event.deepCopy().without(List.of("id", "type", "ue", "time", "attempt"));
            KEYS.forEach(key -> shown.findParents(key).forEach(owner -> ((ObjectNode) owner).put(key, "(hidden)")));
            stage.trace.event(mme, type, ue, event, shown);
        }
    }

    private Mismatch unreachable(IOException e) {
        return new Mismatch("the host of " + mme + " failed", "an answer", String.valueOf(e.getMessage()));
    }

    @Override
    public @Nullable Refusal submit(Step.Give step, UeId ue) {
        commanded.add(ue);
        try {
            return requireNonNull(trigger).give(ue, step.type(), step.fields().get());
        } catch (IOException e) {
            throw unreachable(e);
        }
    }

    /** Releases those UEs and, if {@code all}, each that got a command. Returns whether the MME had anything to release. */
    boolean release(Set<UeId> held, boolean all) {
        boolean taken = false;
        for (UeId ue : ues) {
            if (trigger != null && (held.contains(ue) || (all && commanded.contains(ue)))) {
                JsonNode none = JsonNodeFactory.instance.objectNode();
                stage.run(() -> stage.trace.command(mme, "release-ue", ue, none));
                try {
                    taken |= trigger.give(ue, "release-ue", none) == null;
                } catch (IOException e) {
                    stage.run(() -> stage.trace.unchecked.add(new Step.Unchecked(
                            stage.scenario.endLine(), mme + " may still hold " + ue + ": " + e.getMessage())));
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
            return ((HttpHost) requireNonNull(trigger)).view(path);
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
