package org.mmeengine.app.json;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.mmeengine.api.PeerView;
import org.mmeengine.api.UeView;

/** Makes {@code docs/reference.md} from the engine's records. */
final class ReferencePage {
    private static final String OPENING = """
            # Commands and events

            <!-- Made from the Javadoc of the records in org.mmeengine.api and model. Change that, and build with -Dupdate. -->

            The host gives [commands](#commands) and gets [events](#events). The names are those of JSON and of scenario files;
            in Java, `start-srvcc` is the record `StartSrvcc`. Their fields are made of [parts](#parts) and [values](#values).

            `?` marks a field that may be left out. Such a list is then empty, and a flag false unless it says otherwise.
            Over HTTP, a command has its UE in the [route](service.md#routes), and an event also has the
            [common fields](service.md#commands-and-events).
            """;

    private final StringBuilder page = new StringBuilder(OPENING);
    private final TreeMap<String, Class<?>> parts = new TreeMap<>();
    private final Map<String, String> values = new TreeMap<>();

    static String text() {
        return new ReferencePage().write();
    }

    private String write() {
        page.append("\n## Commands\n");
        Vocabulary.COMMANDS.forEach(this::section);
        page.append("\n## Events\n");
        Vocabulary.EVENTS.forEach(this::section);
        page.append("\n## Views\n");
        List.of(UeView.class, PeerView.class).forEach(view -> section(view.getSimpleName(), view));
        page.append("\n## Parts\n");
        parts.forEach(this::section);
        page.append("\n## Values\n\n| Type | |\n|---|---|\n");
        values.forEach((name, text) -> page.append("| %s | %s |\n".formatted(name, text)));
        return page.toString();
    }

    private void section(String name, Class<?> record) {
        page.append("\n### %s\n\n%s\n".formatted(name, Descriptions.of(record)));
        List<Shape.Field> fields = ((Shape.Fields) Shape.of(record)).fields();
        if (!fields.isEmpty()) {
            page.append("\n| Field | Type | |\n|---|---|---|\n");
        }
        for (Shape.Field field : fields) {
            page.append("| `%s%s` | %s | %s |\n"
                    .formatted(field.name(), field.required() ? "" : "?", type(field.shape()), Descriptions.of(field)));
        }
    }

    /** Names a type, and notes it for the lists at the end of the page. */
    private String type(Shape shape) {
        if (shape instanceof Shape.ListOf list) {
            return "list of " + type(list.element());
        }
        if (shape instanceof Shape.Fields part) {
            String name = part.type().getSimpleName();
            if (parts.putIfAbsent(name, part.type()) == null) {
                part.fields().forEach(field -> type(field.shape()));
            }
            return "[%s](#%s)".formatted(name, name.toLowerCase(Locale.ROOT));
        }
        String description = Descriptions.ofValues(shape);
        if (description.isEmpty()) {
            return shape instanceof Shape.Whole ? "number" : shape instanceof Shape.Flag ? "flag" : "text";
        }
        Class<?> type = shape instanceof Shape.Choice choice
                ? choice.constants().values().iterator().next().getDeclaringClass()
                : shape instanceof Shape.Text text ? text.type() : ((Shape.Whole) shape).type();
        values.put(type.getSimpleName(), description);
        return "[%s](#values)".formatted(type.getSimpleName());
    }
}
