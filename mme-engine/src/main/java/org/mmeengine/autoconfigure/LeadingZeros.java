package org.mmeengine.autoconfigure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.boot.origin.OriginTrackedValue;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.Resource;

/** Boot's YAML 1.1 reads {@code 010} as octal, where a flag and a variable give 10. This makes a file agree with them. */
final class LeadingZeros {
    /** A value's place in its file is that of its anchor, if it has one. */
    private static final Pattern OCTAL = Pattern.compile("(?:&\\S+ +)?([-+]?0[0-7]{1,17})(?![\\w.:])");

    private final Map<Resource, List<String>> files = new HashMap<>();

    private LeadingZeros() {}

    static void readAsDecimal(MutablePropertySources sources, Predicate<String> keys) {
        LeadingZeros reader = new LeadingZeros();
        for (PropertySource<?> source : sources) {
            if (source instanceof OriginTrackedMapPropertySource file) {
                Map<String, Object> values = new LinkedHashMap<>(file.getSource());
                values.replaceAll((key, value) -> keys.test(key) ? reader.asWritten(value) : value);
                if (!values.equals(file.getSource())) {
                    sources.replace(file.getName(), new OriginTrackedMapPropertySource(file.getName(), values, true));
                }
            }
        }
    }

    private Object asWritten(Object value) {
        if (value instanceof OriginTrackedValue tracked
                && tracked.getValue() instanceof Number
                && tracked.getOrigin() instanceof TextResourceOrigin origin
                && origin.getResource() != null
                && origin.getLocation() != null) {
            List<String> lines = files.computeIfAbsent(origin.getResource(), LeadingZeros::lines);
            int row = origin.getLocation().getLine();
            int[] rest = (row < lines.size() ? lines.get(row) : "")
                    .codePoints()
                    .skip(origin.getLocation().getColumn())
                    .toArray();
            Matcher octal = OCTAL.matcher(new String(rest, 0, rest.length));
            if (octal.lookingAt()) {
                return OriginTrackedValue.of(Long.valueOf(octal.group(1)), origin);
            }
        }
        return value;
    }

    /** None for a stream or a pipe, which can be read only once. */
    private static List<String> lines(Resource file) {
        try {
            return file.isOpen() || (file.isFile() && !file.getFile().isFile())
                    ? List.of()
                    : file.getContentAsString(UTF_8)
                            .replaceFirst("^\uFEFF", "")
                            .lines()
                            .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
