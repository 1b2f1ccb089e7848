package org.mmeengine.app.lab.scenario.read;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.json.Shape;
import org.mmeengine.app.lab.scenario.Alteration;
import org.mmeengine.app.lab.scenario.Expected;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.Slot;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Transport;

/** Reads the arrows between an MME and a peer. What a node that we script sends is done, and all else is expected. */
final class MessageReader {
    static final List<String> SEND_KEYS =
            List.of("with", "hex", "alter", "ue", "teid", "sequence", "label", "follows", "again");
    static final List<String> EXPECT_KEYS = List.of(
            "with",
            "ue",
            "teid",
            "sequence",
            "label",
            "again",
            "after",
            "within",
            "or",
            "orInRelease8",
            "has",
            "assume",
            "skipIf",
            "never",
            "optional",
            "unless",
            "same",
            "differs");

    /** The fields that say for whom a message is and how the procedure goes on. A real peer chooses the others. */
    private static final Set<String> CHECKED_FIELDS =
            Set.of("imsi", "sessionId", "sessionId2", "cause", "srvccCause", "flags", "handoverIndicator");

    /** What a real MME chooses, and the engine in a scenario does not. */
    private static final Set<String> OF_AN_MME = Set.of("recovery", "teidC");

    /** Under {@code has}: the IE that fits the profile's target. */
    private static final String TARGET = "$target";

    private static final ScenarioStep.Timing AT_ONCE = new ScenarioStep.Timing(Duration.ZERO, false);

    private final NodeReader nodes;
    private final Defaults defaults;
    private final UeId usualUe;

    /** The scripted node that sent or got the message with each label. */
    private final Map<String, String> labels = new LinkedHashMap<>();

    private long nextTeid;

    MessageReader(NodeReader nodes, Defaults defaults, UeId usualUe) {
        this.nodes = nodes;
        this.defaults = defaults;
        this.usualUe = usualUe;
        nextTeid = nodes.fields().assignment().firstTeid();
    }

    ScenarioStep read(String from, String to, YamlValue step, YamlValue arrow) {
        if (!(nodes.get(from) instanceof Node.Scripted)) {
            return expect(from, to, arrow, StepReader.keys(step, arrow, EXPECT_KEYS));
        }
        YamlValue.Keys keys = StepReader.keys(step, arrow, SEND_KEYS);
        return arrow.text().equals(ArrowReader.RAW) ? raw(from, to, arrow, keys) : send(from, to, arrow, keys);
    }

    private ScenarioStep expect(String from, String to, YamlValue arrow, YamlValue.Keys keys) {
        MessageType type = ArrowReader.message(arrow);
        FieldReader fields = nodes.fields().on(type.isS101());
        Map<String, Shape> ies = FieldReader.fieldsOf(type);
        ObjectNode wanted = fields.read(keys.map("with"), ies, JsonWriter.WITH_KEYS);
        ObjectNode shown = fields.read(keys.map("with"), ies, JsonWriter.KEYS_HIDDEN);
        ObjectNode standIns =
                takeOut(wanted, name -> nodes.isExternal(from) && nodes.isMme(from) && OF_AN_MME.contains(name));
        Profile profile = fields.assignment().profile();
        Function<String, List<Expected>> sets = key -> keys.list(key, item -> fields.expected(item, ies));
        List<Expected> inRelease8 = sets.apply("orInRelease8");
        ScenarioStep.Tolerance tolerance = new ScenarioStep.Tolerance(
                fields.expected(keys.map("assume"), ies),
                Stream.concat(sets.apply("or").stream(), inRelease8.stream().filter(any -> profile.release() == 8))
                        .toList(),
                sets.apply("skipIf"),
                keys.list(
                        "has",
                        item -> item.known(
                                item.text().equals(TARGET) ? profile.targetIe() : item.text(), ies.keySet())),
                sets.apply("never"),
                keys.or("optional", Boolean.class, false),
                keys.read("unless", ArrowReader::message).orElse(null),
                keys.list("same", item -> item.oneOf(ies.keySet())),
                keys.list("differs", item -> item.oneOf(ies.keySet())),
                standIns,
                names(standIns));
        return new ScenarioStep.ExpectMessage(
                arrow.line(),
                from,
                to,
                fields.ue(keys, usualUe),
                type,
                new Expected(wanted, shown.retain(names(wanted))),
                header(keys, to, type, null),
                ArrowReader.timing(keys),
                tolerance);
    }

    /** Moves these fields into an object of their own. A null stays, as it asks for the field to be absent. */
    private static ObjectNode takeOut(ObjectNode fields, Predicate<String> chosen) {
        ObjectNode taken = fields.objectNode();
        names(fields).stream()
                .filter(name -> chosen.test(name) && fields.hasNonNull(name))
                .forEach(name -> taken.set(name, fields.remove(name)));
        return taken;
    }

    private static List<String> names(ObjectNode fields) {
        return fields.propertyStream().map(Map.Entry::getKey).toList();
    }

    private ScenarioStep raw(String from, String to, YamlValue arrow, YamlValue.Keys keys) {
        keys.exclude("cannot stand beside raw, which is sent as it is", "with", "again", "alter");
        YamlValue hex = keys.required("hex");
        Bytes datagram = nodes.fields().value(hex, Bytes.class);
        hex.require(
                datagram.length() <= Transport.MAX_DATAGRAM, "must have at most " + Transport.MAX_DATAGRAM + " octets");
        UeId ue = nodes.fields().ue(keys, usualUe);
        return new ScenarioStep.Send(
                arrow.line(), from, to, ue, datagram, header(keys, from, null, null), Alteration.NONE);
    }

    private ScenarioStep send(String from, String to, YamlValue arrow, YamlValue.Keys keys) {
        MessageType type = ArrowReader.message(arrow);
        keys.exclude("goes with the name raw, in place of a message's name", "hex");
        if (keys.or("again", Boolean.class, false)) {
            keys.exclude(
                    "cannot stand beside again, which repeats the octets",
                    "with",
                    "alter",
                    "teid",
                    "sequence",
                    "follows");
        }
        FieldReader fields = nodes.fields().on(type.isS101());
        UeId ue = fields.ue(keys, usualUe);
        YamlValue with = keys.map("with");
        ObjectNode given = fields.read(with, FieldReader.fieldsOf(type), JsonWriter.WITH_KEYS);
        long teid = nextTeid++;
        Function<ObjectNode, ObjectNode> filled =
                some -> defaults.message(type, ue, nodes.get(from).address(), nodes.isMme(from), teid, some);
        Bytes datagram = with.made(
                given,
                some -> encode(MessageJson.read(filled.apply(some), type.builder(), JsonReader.FROM_TEXT)
                        .build(0)));
        Alteration alteration =
                keys.read("alter", alter -> alteration(alter, datagram)).orElse(Alteration.NONE);
        if (!nodes.isExternal(from)
                || keys.optional("alter").or(() -> keys.optional("sequence")).isPresent()) {
            return new ScenarioStep.Send(
                    arrow.line(),
                    from,
                    to,
                    ue,
                    datagram,
                    header(keys, from, type, ScenarioStep.Header.TRACKED),
                    alteration);
        }
        ObjectNode wanted = filled.apply(given);
        ObjectNode standIns = takeOut(wanted, name -> !CHECKED_FIELDS.contains(name));

        List<String> written = names(standIns).stream().filter(given::has).toList();
        return new ScenarioStep.ExpectMessage(
                arrow.line(),
                from,
                to,
                ue,
                type,
                new Expected(wanted, wanted),
                header(keys, from, type, null),
                AT_ONCE,
                ScenarioStep.Tolerance.of(standIns, written));
    }

    private Alteration alteration(YamlValue alter, Bytes message) {
        ObjectNode given = nodes.fields().read(alter, FieldReader.fieldsOf(Alteration.class), JsonWriter.WITH_KEYS);
        Alteration alteration = alter.made(given, json -> JsonReader.FROM_TEXT.read(json, Alteration.class, ""));
        alter.require(
                alteration.apply(message.toArray()).length <= Transport.MAX_DATAGRAM,
                "must leave the message with at most " + Transport.MAX_DATAGRAM + " octets");
        return alteration;
    }

    /** A step must test what it says, so the MME must find each IE as the file has it. */
    private static Bytes encode(Message message) {
        byte[] datagram = message.encode();
        Check.octets(datagram.length, 0, Transport.MAX_DATAGRAM, "message");
        Message read = ((Decoded.Parsed) Decoder.decode(datagram)).message();
        for (Slot slot : message.type().slots()) {
            Check.that(
                    read.all(slot.ie()).equals(message.all(slot.ie())),
                    slot.ie().name(),
                    "would not be read as it is written; to send a faulty message, use raw");
        }
        return Bytes.of(datagram);
    }

    private ScenarioStep.Header header(
            YamlValue.Keys keys, String peer, @Nullable MessageType type, @Nullable Long byDefault) {
        boolean hasTeid = type == null || type.isSv();
        if (!hasTeid) {
            keys.exclude("is only in the header of an Sv message", "teid");
        }
        String follows = keys.optional("follows")
                .map(entry -> {
                    entry.require(
                            peer.equals(labels.get(entry.oneOf(labels.keySet()))), "names a message of another peer");
                    return entry.text();
                })
                .orElse(null);
        String label = keys.optional("label").map(YamlValue::text).orElse(null);
        if (label != null) {
            labels.put(label, peer);
        }
        return new ScenarioStep.Header(
                keys.read("teid", teid -> tracked(teid, 0xffffffffL)).orElse(hasTeid ? byDefault : null),
                keys.read("sequence", sequence -> tracked(sequence, 0xffffff)).orElse(byDefault),
                label,
                follows,
                keys.optional("again").map(again -> again.as(Boolean.class)).orElse(null));
    }

    private static long tracked(YamlValue entry, long max) {
        if (entry.text().matches("[-0-9].*")) {
            return entry.number(0, max);
        }
        entry.oneOf(List.of(ArrowReader.TRACKED));
        return ScenarioStep.Header.TRACKED;
    }
}
