package org.mmeengine.app.json;

import com.github.therapi.runtimejavadoc.Comment;
import com.github.therapi.runtimejavadoc.CommentFormatter;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.internal.check.Names;

/**
 * The Javadoc of the engine's records, as Markdown for those who see them as JSON or YAML. The compiler puts it into the
 * engine's jar. A text is empty where there is no Javadoc.
 */
public final class Descriptions {
    private static final Pattern CODE = Pattern.compile("<code>(.*?)</code>");
    private static final Pattern LINK = Pattern.compile("\\{@link ([^} ]*\\.)?([^} ]*)[^}]*}");

    private Descriptions() {}

    /** The type's first paragraph. What only a Java programmer needs comes after that. */
    public static String of(Class<?> type) {
        return markdown(RuntimeJavadoc.getJavadoc(type).getComment());
    }

    /** The {@code @param} of a record's component. */
    public static String of(Class<?> record, String component) {
        return RuntimeJavadoc.getJavadoc(record).getRecordComponents().stream()
                .filter(param -> param.getName().equals(component))
                .map(param -> markdown(param.getComment()))
                .findFirst()
                .orElse("");
    }

    public static String of(Shape.Field field) {
        return of(field.accessor().getDeclaringClass(), field.name());
    }

    /** What all values of a type have in common, such as the form of a PLMN or the meanings of an enum's constants. */
    public static String ofValues(Shape shape) {
        if (shape instanceof Shape.Choice choice) {
            return choice.constants().entrySet().stream()
                    .map(constant -> ("`" + constant.getKey() + "`: "
                                    + markdown(RuntimeJavadoc.getJavadoc(constant.getValue())
                                            .getComment()))
                            .replaceFirst(": $", "."))
                    .collect(Collectors.joining(" "));
        }
        return shape instanceof Shape.Text text
                ? of(text.type())
                : shape instanceof Shape.Whole whole && whole.type().isRecord() ? of(whole.type()) : "";
    }

    /** All that there is to say of a field, for a schema, in which it stands alone. */
    public static Optional<String> inFull(Shape.Field field) {
        return Optional.of((of(field) + " " + ofValues(field.shape())).strip()).filter(text -> !text.isEmpty());
    }

    private static String markdown(Comment comment) {
        String html = new CommentFormatter().format(comment).split("<p>", 2)[0].replaceAll("\\s+", " ");
        String linked = LINK.matcher(html).replaceAll(link -> "`" + wireName(link.group(2)) + "`");
        String text = CODE.matcher(linked).replaceAll("`$1`").strip();
        return text.isEmpty()
                ? text
                : Character.toUpperCase(text.charAt(0)) + text.substring(1) + (text.endsWith(".") ? "" : ".");
    }

    private static String wireName(String javaName) {
        String name = Names.kebab(javaName);
        return Stream.of(Vocabulary.COMMANDS, Vocabulary.EVENTS).anyMatch(types -> types.containsKey(name))
                ? name
                : javaName;
    }
}
