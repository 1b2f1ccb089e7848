package org.mmeengine.app.calls;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.util.HtmlUtils;

/** A piece of HTML. Text gets into one only through {@link #of}, which escapes it. */
public record Html(String markup) {
    public static final Html NONE = new Html("");

    /** Fills each {@code {}} of the template with a value: a piece as it is, anything else as text. */
    public static Html of(String template, Object... values) {
        String[] parts = template.split("\\{}", -1);
        StringBuilder markup = new StringBuilder(parts[0]);
        for (int i = 0; i < values.length; i++) {
            markup.append(
                            values[i] instanceof Html piece
                                    ? piece.markup
                                    : HtmlUtils.htmlEscape(values[i].toString(), "UTF-8"))
                    .append(parts[i + 1]);
        }
        return new Html(markup.toString());
    }

    public static Html all(Stream<Html> pieces) {
        return new Html(pieces.map(Html::markup).collect(Collectors.joining("\n")));
    }
}
