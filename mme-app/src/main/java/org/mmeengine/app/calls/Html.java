package org.mmeengine.app.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    /** A page that runs no script and loads nothing. */
    public static String page(String title, Html style, Html body) {
        return of("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>{}</title><style>{}</style></head>
                <body>{}</body></html>
                """, title, style, body).markup;
    }

    /** The style sheet that lies beside a class. */
    public static Html style(Class<?> beside, String name) {
        try (InputStream css = requireNonNull(beside.getResourceAsStream(name))) {
            return new Html(new String(css.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Makes the folder for a report. */
    public static Path folder(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IOException(folder + " is a file, and a report needs a folder");
        }
        return Files.createDirectories(folder);
    }
}
