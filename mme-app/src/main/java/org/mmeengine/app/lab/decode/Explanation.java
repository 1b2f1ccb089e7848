package org.mmeengine.app.lab.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.app.json.JsonWriter;
import org.mmeengine.app.json.MessageJson;
import org.mmeengine.internal.codec.Cause;
import org.mmeengine.internal.codec.Decoded;
import org.mmeengine.internal.codec.Decoder;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.Slot;

/**
 * One message as people and programs read it, with its keys hidden.
 *
 * @param whole false if its end was not captured. Then nobody can say what a receiver made of it
 */
public record Explanation(Decoded decoded, boolean whole) {
    /** The start of a datagram. */
    static List<Explanation> ofStart(byte[] captured) {
        Decoded decoded = Decoder.decode(captured);
        return List.of(new Explanation(
                decoded instanceof Decoded.Parsed parsed
                        ? new Decoded.Parsed(parsed.message(), null, null, parsed.ignored())
                        : decoded,
                false));
    }

    /** The message of a datagram, and the one that may be piggybacked on it. */
    public static List<Explanation> of(byte[] datagram) {
        Decoded first = Decoder.decode(datagram);
        return first instanceof Decoded.Parsed parsed && parsed.piggybacked() != null
                ? List.of(new Explanation(first, true), new Explanation(parsed.piggybacked(), true))
                : List.of(new Explanation(first, true));
    }

    boolean isValid() {
        return whole && decoded instanceof Decoded.Parsed parsed && parsed.fault() == null;
    }

    ObjectNode json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        if (whole && decoded instanceof Decoded.Unreadable unreadable) {
            json.putObject("error").put("offset", unreadable.offset()).put("reason", unreadable.reason());
        } else if (decoded instanceof Decoded.Parsed parsed) {
            Message message = parsed.message();
            json.put("message", message.type().label())
                    .put("type", message.type().code());
            if (message.type().isSv()) {
                json.put("teid", Integer.toUnsignedLong(message.teid()));
            }
            json.put("sequence", message.sequence()).set("ies", ies(message));
            if (!parsed.ignored().isEmpty()) {
                json.set("ignored", JsonWriter.KEYS_HIDDEN.write(parsed.ignored()));
            }
            Decoded.Fault fault = parsed.fault();
            if (fault != null) {
                json.putObject("error")
                        .put("offset", fault.offset())
                        .put("reason", fault.reason())
                        .put("cause", fault.cause().value());
            }
        }
        return json;
    }

    private static ObjectNode ies(Message message) {
        return MessageJson.write(message, JsonWriter.KEYS_HIDDEN);
    }

    /** A heading, the IEs by their names in the specification, and the findings. */
    List<String> tree() {
        List<String> lines = new ArrayList<>(List.of(heading()));
        if (decoded instanceof Decoded.Parsed parsed) {
            Message message = parsed.message();
            for (Slot slot : message.type().slots()) {
                for (Object value : message.all(slot.ie())) {
                    boolean plainCause = value instanceof Cause cause && cause.equals(Cause.of(cause.value()));
                    JsonNode node = JsonWriter.KEYS_HIDDEN.write(plainCause ? ((Cause) value).value() : value);
                    branch(lines, "  ", slot.ie().title(), node, CauseNames.of(value, message.type()));
                }
            }
        }
        findings().forEach(finding -> lines.add("  " + finding));
        return lines;
    }

    private static void branch(List<String> lines, String indent, String name, JsonNode node, String meaning) {
        if (node.isArray()) {
            node.forEach(element -> branch(lines, indent, name, element, ""));
        } else if (node.isObject()) {
            lines.add(indent + name + meaning);
            node.properties().forEach(field -> branch(lines, indent + "  ", field.getKey(), field.getValue(), ""));
        } else {
            lines.add(indent + name + ": " + node.asText() + meaning);
        }
    }

    /** The heading and the IEs, on one line. */
    public String line() {
        return heading() + (decoded instanceof Decoded.Parsed parsed ? " " + ies(parsed.message()) : "");
    }

    private String heading() {
        if (!(decoded instanceof Decoded.Parsed parsed)) {
            return "Unreadable message";
        }
        Message message = parsed.message();
        MessageType type = message.type();
        return type.title() + " (" + (type.isSv() ? "Sv, " : type.isS101() ? "S101, " : "") + "type " + type.code()
                + ")" + (type.isSv() ? ", TEID 0x%08x".formatted(message.teid()) : "") + ", sequence "
                + message.sequence();
    }

    /** What a receiver would pass over or reject. */
    public List<String> findings() {
        List<String> findings = new ArrayList<>();
        if (whole && decoded instanceof Decoded.Unreadable unreadable) {
            findings.add("error" + at(unreadable.offset()) + unreadable.reason());
        } else if (decoded instanceof Decoded.Parsed parsed) {
            parsed.ignored()
                    .forEach(ie -> findings.add("IE " + ie.type() + ", instance " + ie.instance() + ", ignored"
                            + at(ie.offset()) + ie.reason()));
            Decoded.Fault fault = parsed.fault();
            if (fault != null) {
                findings.add("error" + at(fault.offset()) + fault.reason() + "; cause "
                        + fault.cause().value()
                        + CauseNames.of(fault.cause(), parsed.message().type()));
            }
        }
        return findings;
    }

    private static String at(int offset) {
        return " at octet " + offset + " (from 0): ";
    }
}
