package org.mmeengine.app.scenario;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.Command;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.json.JsonReader;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.Slot;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.Transport;

/** Reads the steps of the form {@code from -> to: name}. What an MME sends is expected; the rest is done. */
final class ArrowReader {
    static final String RAW = "raw";
    static final String TRACKED = "tracked";
    static final String DOWNLINK_DATA = "downlink-data";

    static final Map<String, MessageType> MESSAGES = Collections.unmodifiableMap(Stream.of(MessageType.values())
            .collect(Collectors.toMap(MessageType::label, type -> type, (first, second) -> first, LinkedHashMap::new)));

    static final List<String> COMMAND_KEYS = List.of("with", "ue", "refused");
    static final List<String> EVENT_KEYS = List.of("with", "ue", "after", "within");
    static final List<String> SEND_KEYS = List.of("with", "hex", "ue", "teid", "sequence", "label", "follows", "again");
    static final List<String> EXPECT_KEYS =
            List.of("with", "ue", "teid", "sequence", "label", "again", "after", "within");
    static final List<String> FORWARD_KEYS = List.of("with", "ue");

    private static final long FIRST_TEID = 0x0a0b0c01;

    /** The fields under {@code refused}. */
    record Refusal(
            CommandRefusedException.Kind kind,
            @Nullable String field,
            @Nullable String state) {}

    /** The fields of {@code downlink-data}. */
    record DownlinkData(
            Apn apn, @Nullable Integer packets, @Nullable Long greKey) {
        DownlinkData {
            Check.optionalRange(packets, 1, 1000, "packets");
            Check.range(requireNonNullElse(greKey, 0L), 0, 0xffffffffL, "greKey");
        }
    }

    private final NodeReader nodes;
    private final FieldReader fields;
    private final UeId usualUe;

    /** The peer that sent or got the message with each label. */
    private final Map<String, String> labels = new LinkedHashMap<>();

    private long nextTeid = FIRST_TEID;

    ArrowReader(NodeReader nodes, UeId usualUe) {
        this.nodes = nodes;
        this.usualUe = usualUe;
        fields = nodes.fields();
    }

    static boolean isArrow(Entry entry) {
        return entry.name().contains("->");
    }

    static MessageType message(Entry name) {
        return requireNonNull(MESSAGES.get(name.oneOf(MESSAGES.keySet())));
    }

    /** The arrows that this scenario can have. */
    Stream<String> possible() {
        List<String> others = new ArrayList<>(nodes.names(Node.Scripted.class));
        others.add(Scenario.HOST);
        return nodes.names(Node.Engine.class).stream()
                .flatMap(
                        mme -> others.stream().flatMap(other -> Stream.of(mme + " -> " + other, other + " -> " + mme)));
    }

    Step read(Entry step, Entry arrow) {
        String[] ends = arrow.name().split("->", 2);
        String from = end(arrow, ends[0]);
        String to = end(arrow, ends[1]);
        if (from.equals(Scenario.SGW) && to.equals(Scenario.HSGW)) {
            return forward(arrow, StepReader.keys(step, arrow, FORWARD_KEYS));
        }
        boolean expected = nodes.names(Node.Engine.class).contains(from);
        String mme = expected ? from : to;
        String other = expected ? to : from;
        arrow.require(
                nodes.names(Node.Engine.class).contains(mme)
                        && (other.equals(Scenario.HOST)
                                || nodes.names(Node.Scripted.class).contains(other)),
                "must join an MME and either its host or a scripted peer; an automatic peer needs no steps");
        if (other.equals(Scenario.HOST)) {
            return expected
                    ? event(mme, arrow, StepReader.keys(step, arrow, EVENT_KEYS))
                    : command(mme, arrow, StepReader.keys(step, arrow, COMMAND_KEYS));
        }
        return expected
                ? expect(mme, other, arrow, StepReader.keys(step, arrow, EXPECT_KEYS))
                : send(other, mme, arrow, StepReader.keys(step, arrow, SEND_KEYS));
    }

    private String end(Entry arrow, String text) {
        List<String> names = new ArrayList<>(nodes.names(Node.class));
        boolean hasPeers = names.size() > nodes.names(Node.Engine.class).size();
        names.addAll(List.of(Scenario.HOST, Scenario.SGW, Scenario.HSGW));
        arrow.require(
                hasPeers || names.contains(text.strip()) || !text.strip().matches("msc.*|an.*"),
                "needs its peer declared, as in mscs: [msc] or accessNodes: [an]");
        return arrow.known(text.strip(), names);
    }

    private UeId ue(Entry.Keys keys) {
        return keys.or("ue", UeId.class, usualUe);
    }

    private Step command(String mme, Entry arrow, Entry.Keys keys) {
        String type = arrow.oneOf(Vocabulary.COMMANDS.keySet());
        Class<? extends Command> record = requireNonNull(Vocabulary.COMMANDS.get(type));
        Entry with = keys.map("with");
        ObjectNode json =
                Defaults.command(type, ue(keys), fields.read(with, FieldReader.fieldsOf(record), JsonWriter.WITH_KEYS));
        Supplier<Command> command = () -> JsonReader.FROM_TEXT.read(json, record, "");
        Expected refusal = keys.optional("refused").map(this::refusal).orElse(null);
        JsonNode shown = refusal == null
                ? JsonWriter.KEYS_HIDDEN.write(with.checked(command))
                : fields.read(with, FieldReader.fieldsOf(record), JsonWriter.KEYS_HIDDEN);
        return new Step.Give(arrow.line(), mme, ue(keys), type, command, shown, refusal);
    }

    private Expected refusal(Entry refused) {
        if (refused.isMap()) {
            return fields.expected(refused, FieldReader.fieldsOf(Refusal.class));
        }
        JsonNode kind = JsonNodeFactory.instance
                .objectNode()
                .put("kind", Names.of(refused.as(CommandRefusedException.Kind.class)));
        return new Expected(kind, kind);
    }

    private Step event(String mme, Entry arrow, Entry.Keys keys) {
        String type = arrow.oneOf(Vocabulary.EVENTS.keySet());
        Expected with = fields.expected(
                keys.map("with"), FieldReader.fieldsOf(requireNonNull(Vocabulary.EVENTS.get(type)), "ue"));
        return new Step.ExpectEvent(arrow.line(), mme, ue(keys), type, with, timing(keys));
    }

    private Step expect(String mme, String peer, Entry arrow, Entry.Keys keys) {
        MessageType type = message(arrow);
        Expected with = fields.expected(keys.map("with"), FieldReader.fieldsOf(type));
        return new Step.ExpectMessage(
                arrow.line(), mme, peer, ue(keys), type, with, header(keys, peer, type, null), timing(keys));
    }

    private Step send(String peer, String mme, Entry arrow, Entry.Keys keys) {
        if (arrow.text().equals(RAW)) {
            keys.exclude("cannot stand beside raw, which is sent as it is", "with", "again");
            Entry hex = keys.required("hex");
            Bytes datagram = fields.value(hex, Bytes.class);
            hex.require(
                    datagram.length() <= Transport.MAX_DATAGRAM,
                    "must have at most " + Transport.MAX_DATAGRAM + " octets");
            return new Step.Send(arrow.line(), peer, mme, ue(keys), datagram, header(keys, peer, null, null));
        }
        MessageType type = message(arrow);
        keys.exclude("goes with the name raw, in place of a message's name", "hex");
        if (keys.or("again", Boolean.class, false)) {
            keys.exclude("cannot stand beside again, which repeats the octets", "with", "teid", "sequence", "follows");
        }
        Entry with = keys.map("with");
        ObjectNode json = Defaults.message(
                type,
                ue(keys),
                nodes.get(peer).address(),
                nextTeid++,
                fields.read(with, FieldReader.fieldsOf(type), JsonWriter.WITH_KEYS));
        Bytes datagram = with.checked(() -> encode(
                MessageJson.read(json, type.builder(), JsonReader.FROM_TEXT).build(0)));
        return new Step.Send(
                arrow.line(), peer, mme, ue(keys), datagram, header(keys, peer, type, Step.Header.TRACKED));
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

    private Step.Header header(Entry.Keys keys, String peer, @Nullable MessageType type, @Nullable Long usual) {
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
        String label = keys.optional("label").map(Entry::text).orElse(null);
        if (label != null) {
            labels.put(label, peer);
        }
        return new Step.Header(
                keys.optional("teid").map(teid -> tracked(teid, 0xffffffffL)).orElse(hasTeid ? usual : null),
                keys.optional("sequence")
                        .map(sequence -> tracked(sequence, 0xffffff))
                        .orElse(usual),
                label,
                follows,
                keys.optional("again").map(again -> again.as(Boolean.class)).orElse(null));
    }

    private static long tracked(Entry entry, long max) {
        if (entry.text().matches("[-0-9].*")) {
            return entry.number(0, max);
        }
        entry.oneOf(List.of(TRACKED));
        return Step.Header.TRACKED;
    }

    private static Step.Timing timing(Entry.Keys keys) {
        Optional<Entry> after = keys.optional("after");
        if (after.isPresent()) {
            keys.exclude("cannot stand beside after", "within");
        }
        return new Step.Timing(
                after.or(() -> keys.optional("within"))
                        .map(StepReader::duration)
                        .orElse(Duration.ZERO),
                after.isPresent());
    }

    private Step forward(Entry arrow, Entry.Keys keys) {
        arrow.oneOf(List.of(DOWNLINK_DATA));
        Entry with = keys.map("with");
        JsonNode json = fields.read(with, FieldReader.fieldsOf(DownlinkData.class), JsonWriter.WITH_KEYS);
        DownlinkData data = with.checked(() -> JsonReader.FROM_TEXT.read(json, DownlinkData.class, ""));
        return new Step.Forward(
                arrow.line(), ue(keys), data.apn(), requireNonNullElse(data.packets(), 1), data.greKey());
    }
}
