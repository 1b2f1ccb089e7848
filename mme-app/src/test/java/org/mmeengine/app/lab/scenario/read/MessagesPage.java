package org.mmeengine.app.lab.scenario.read;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mmeengine.app.calls.CauseNames;
import org.mmeengine.app.json.Shape;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.codec.Slot;

/** Makes {@code docs/messages.md} from the tables by which files are read. */
final class MessagesPage {
    private MessagesPage() {}

    static String text() {
        StringBuilder page = new StringBuilder("""
                # Messages and their IEs

                These are the names for arrows and `with` in [scenario files](scenarios.md), and those that `mme decode --json` prints.
                This page is generated from the codec's tables.

                M marks a mandatory IE, and C one whose condition a receiver checks. `?` marks an optional part of a value.
                Every message may also have `privateExtensions`: `%s`.
                """.formatted(
                        form(FieldReader.fieldsOf(MessageType.ECHO_REQUEST).get("privateExtensions"))));
        for (MessageType type : MessageType.values()) {
            page.append("\n## %s\n\n%s, type %d, on %s.%s\n"
                    .formatted(
                            type.label(),
                            type.title(),
                            type.code(),
                            type.isSv() ? "Sv" : type.isS101() ? "S101" : "Sv and S101",
                            type.reply() == null
                                    ? ""
                                    : " Its reply is [%s](#%1$s)."
                                            .formatted(type.reply().label())));
            List<Slot> slots = type.slots().subList(0, type.slots().size() - 1);
            page.append(slots.isEmpty() ? "" : "\n| Field | IE | Type | | Value |\n|---|---|---|---|---|\n");
            slots.forEach(slot -> page.append("| `%s` | %s | %d | %s | %s |\n"
                    .formatted(
                            slot.ie().name(),
                            slot.ie().title(),
                            slot.ie().type(),
                            slot.mandatory() ? "M" : slot.condition() != null ? "C" : "",
                            value(
                                    slot.ie().name(),
                                    FieldReader.fieldsOf(type).get(slot.ie().name())))));
        }
        page.append(
                "\n## Names for numbers\n\nA file may give the name or the number, also in commands and events. Other numbers are allowed too.\n");
        names(page, "Causes on Sv", CauseNames.causes(false));
        names(page, "Causes on S101", CauseNames.causes(true));
        names(page, "SRVCC causes", CauseNames.srvccCauses());
        names(page, "Handover indicators", CauseNames.handoverIndicators());
        return page.toString();
    }

    private static String value(String field, Shape shape) {
        boolean named = !new FieldReader(Map.of(), NodeAssignment.SIMULATED, false)
                .namesOf(field, shape)
                .isEmpty();
        boolean compound = shape instanceof Shape.Fields || shape instanceof Shape.ListOf;
        String form = compound ? "`" + form(shape) + "`" : form(shape);
        return named ? "number or [name](#names-for-numbers)" + (compound ? ", or " + form : "") : form;
    }

    private static String form(Shape shape) {
        if (shape instanceof Shape.Fields record) {
            return record.fields().stream()
                    .map(field -> field.name()
                            + (field.required() ? "" : "?")
                            + (field.shape() instanceof Shape.Fields ? " " + form(field.shape()) : ""))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (shape instanceof Shape.ListOf list) {
            return "[" + form(list.element()) + "]";
        }
        if (shape instanceof Shape.Text text) {
            return switch (text.type().getSimpleName()) {
                case "Bytes" -> "hex";
                case "IpAddress" -> "IP address, or a node's name";
                case "Plmn" -> "such as `001-01`";
                case "Imsi", "Mei", "Msisdn", "StnSr" -> "digits";
                default -> throw new AssertionError("say how to write a " + text.type());
            };
        }
        return "number";
    }

    private static void names(StringBuilder page, String title, Map<Integer, String> names) {
        page.append("\n| | ").append(title).append(" |\n|---|---|\n");
        names.forEach((number, name) -> page.append("| %d | `%s` |\n".formatted(number, CauseNames.spelling(name))));
    }
}
