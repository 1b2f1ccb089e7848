package org.mmeengine.autoconfigure;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mmeengine.internal.check.Names;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** The names and types of the settings, read off their records. A list's entries are known by the first. */
final class KnownSettings {
    /** A value, or with the type {@code Void} a group or a list of groups. */
    record Setting(String name, Class<?> type) {}

    private final List<Setting> settings = new ArrayList<>();

    void add(String name, Type type) {
        if (type instanceof ParameterizedType list) {
            Class<?> element = (Class<?>) list.getActualTypeArguments()[0];
            // A list of values may also be given as one value with commas.
            settings.add(new Setting(name, element.isRecord() ? Void.class : element));
            add(name + "[0]", element);
        } else if (type instanceof Class<?> group && group.isRecord()) {
            settings.add(new Setting(name, Void.class));
            for (RecordComponent component : group.getRecordComponents()) {
                add(name + "." + Names.kebab(component.getName()), component.getGenericType());
            }
        } else {
            settings.add(new Setting(name, (Class<?>) type));
        }
    }

    /** Boot reads {@code max-sends} from {@code MAX_SENDS} too, but not from {@code max.sends}. */
    Optional<Setting> find(ConfigurationPropertyName name, boolean fromEnvironment) {
        String given = uniform(name);
        return settings.stream()
                .filter(setting -> given.equals(uniform(setting.name))
                        || (fromEnvironment && given.equals(uniform(setting.name.replace('-', '.')))))
                .findFirst();
    }

    /** The first value of this group, or else that whose name is most like this one, at the same place in a list. */
    String nearest(ConfigurationPropertyName name) {
        String group = uniform(name) + ".";
        String nearest = values().min(
                        Comparator.comparingInt(known -> uniform(known).startsWith(group) ? 0 : distance(name, known)))
                .orElseThrow();
        Matcher index = Pattern.compile("\\[[0-9]+]").matcher(name.toString());
        return index.find() ? nearest.replaceFirst("\\[0]", index.group()) : nearest;
    }

    /** Whether a name lies in one of our groups or is a slip away from a setting, unlike {@code MME_HOME}. */
    boolean seemsMeant(ConfigurationPropertyName name) {
        return name.getNumberOfElements() > 1
                && ((name.getNumberOfElements() > 2 && find(name.chop(2), true).isPresent())
                        || values().anyMatch(known -> distance(name, known) <= 2));
    }

    private Stream<String> values() {
        return settings.stream().filter(setting -> setting.type != Void.class).map(Setting::name);
    }

    private static String uniform(String name) {
        return uniform(ConfigurationPropertyName.of(name));
    }

    private static String uniform(ConfigurationPropertyName name) {
        return IntStream.range(0, name.getNumberOfElements())
                .mapToObj(
                        i -> name.isNumericIndex(i) ? "0" : name.getElement(i, ConfigurationPropertyName.Form.UNIFORM))
                .collect(Collectors.joining("."));
    }

    /** Levenshtein's, with no regard to where the dots are. */
    private static int distance(ConfigurationPropertyName name, String known) {
        String a = uniform(name).replace(".", "");
        String b = uniform(known).replace(".", "");
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replace = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replace, Math.min(row[j], diagonal) + 1);
            }
        }
        return row[b.length()];
    }
}
