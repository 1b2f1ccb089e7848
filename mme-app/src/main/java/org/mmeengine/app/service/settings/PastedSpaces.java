package org.mmeengine.app.service.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mmeengine.internal.check.Check;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.Resource;

/** Finds the no-break spaces that come with text from a web page. YAML takes them for letters, so a key is lost. */
final class PastedSpaces {
    static final String PROBLEM = "has a no-break or invisible space, as in text from a web page; type plain spaces";

    /** In the indentation, in a key, or right after one. Values and comments may hold any. */
    private static final Pattern MISPLACED = Pattern.compile("(?m)^[^#:=\"'\\n]*(: *)?[\\p{Zs}\\u200B\\u2060&&[^ ]]");

    private PastedSpaces() {}

    static boolean areIn(String text) {
        return MISPLACED.matcher(text).find();
    }

    static void check(ConfigurableEnvironment environment) {
        environment.getPropertySources().stream()
                .flatMap(source -> source instanceof OriginTrackedMapPropertySource file
                        ? Stream.of(file.getPropertyNames()).map(file::getOrigin)
                        : Stream.empty())
                .flatMap(origin -> origin instanceof TextResourceOrigin text
                        ? Stream.ofNullable(text.getResource())
                        : Stream.empty())
                .distinct()
                .filter(Resource::isFile)
                .forEach(PastedSpaces::check);
    }

    private static void check(Resource file) {
        try {
            if (file.getFile().isFile()) { // A pipe can be read only once.
                List<String> lines = file.getContentAsString(UTF_8).lines().toList();
                for (int i = 0; i < lines.size(); i++) {
                    Check.that(!areIn(lines.get(i)), "line " + (i + 1) + " of " + file.getFilename(), PROBLEM);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
