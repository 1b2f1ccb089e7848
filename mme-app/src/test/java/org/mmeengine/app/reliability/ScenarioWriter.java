package org.mmeengine.app.reliability;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mmeengine.api.Event;
import org.mmeengine.app.json.Durations;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Bytes;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;

/** Writes what a {@link Rig} saw as a scenario file. JSON serves for the fields, as it is YAML too. */
final class ScenarioWriter {
    private final StringBuilder steps = new StringBuilder();
    private final Map<String, Bytes> lastSent = new HashMap<>();

    private ScenarioWriter() {}

    static String write(String title, String purpose, boolean twoMscs, List<Object> trace) {
        ScenarioWriter writer = new ScenarioWriter();
        Duration waited = Duration.ZERO;
        for (Object entry : trace) {
            if (entry instanceof Rig.Waited wait) {
                waited = waited.plus(wait.duration());
            } else if (!(entry instanceof Rig.Received)) {
                writer.pause(waited);
                waited = Duration.ZERO;
                writer.add(entry);
            }
        }
        writer.pause(waited);
        return """
                title: %s
                purpose: %s
                mscs: {msc: {address: 127.0.0.2}%s}
                accessNodes: {an: {address: 127.0.0.3}}
                ignore: [messages]
                steps:
                %s""".formatted(
                        new TextNode(title),
                        new TextNode(purpose),
                        twoMscs ? ", msc2: {address: 127.0.0.4, priority: 1}" : "",
                        writer.steps);
    }

    private void pause(Duration waited) {
        if (!waited.isZero()) {
            step("wait: " + Durations.format(waited), null);
        }
    }

    private void add(Object entry) {
        if (entry instanceof Rig.Submitted submitted) {
            step("host -> mme: " + submitted.command().type(), (ObjectNode)
                    JsonWriter.WITH_KEYS.write(submitted.command()));
        } else if (entry instanceof Rig.Sent datagram) {
            send(datagram);
        } else if (entry instanceof Rig.Mishap mishap) {
            steps.append("  # Not played here: ").append(mishap.what()).append('\n');
        } else if (entry instanceof Event event) {
            step(
                    "mme -> host: " + event.type(),
                    JsonWriter.KEYS_HIDDEN.event(event).retain("reason", "cause", "sessionTransferStarted"));
        }
    }

    private void send(Rig.Sent datagram) {
        Message message = ScriptedPeer.decode(datagram.datagram().toArray());
        String peer = datagram.by().name;
        boolean again = datagram.datagram().equals(lastSent.put(peer, datagram.datagram()));
        if (message.type() == MessageType.ECHO_REQUEST) {
            // Its duplicate changes nothing.
            steps.append(again ? "" : "  - restart: " + peer + "\n");
        } else if (again) {
            step(peer + " -> mme: " + message.type().label() + "\n    again: true", null);
        } else {
            ObjectNode fields = MessageJson.write(message, JsonWriter.WITH_KEYS);
            if (message.type() == MessageType.PS_TO_CS_RESPONSE && !message.has(Ies.TEID_C)) {
                fields.putNull("teidC").putNull("container");
            }
            step(peer + " -> mme: " + message.type().label(), fields);
        }
    }

    private void step(String step, ObjectNode fields) {
        steps.append("  - ")
                .append(step)
                .append(fields == null || fields.isEmpty() ? "\n" : "\n    with: " + fields + "\n");
    }
}
