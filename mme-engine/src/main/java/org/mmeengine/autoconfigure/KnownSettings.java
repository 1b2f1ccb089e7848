package org.mmeengine.autoconfigure;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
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
    record Setting(String name, Class<?> type, boolean list) {}

    private final List<Setting> settings = new ArrayList<>();

    void add(String name, Type type) {
        if (type instanceof ParameterizedType list) {
            Class<?> element = (Class<?>) list.getActualTypeArguments()[0];
            // A list of values may also be given as one value with commas.
            settings.add(new Setting(name, element.isRecord() ? Void.class : element, true));
            add(name + "[0]", element);
        } else if (type instanceof Class<?> group && group.isRecord()) {
            settings.add(new Setting(name, Void.class, false));
            for (RecordComponent component : group.getRecordComponents()) {
                add(name + "." + Names.kebab(component.getName()), component.getGenericType());
            }
        } else {
            settings.add(new Setting(name, (Class<?>) type, false));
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

    /** The setting that was probably meant, at the same place in a list, or none if none is near. */
    Optional<String> nearest(ConfigurationPropertyName name) {
        String typed = uniform(name);
        Matcher index = Pattern.compile("\\[[0-9]+]").matcher(name.toString());
        String place = index.find() ? index.group() : "[0]";
        return values().filter(known -> uniform(known).startsWith(typed + "."))
                .findFirst()
                .or(() -> spelt(typed))
                .or(() -> inAnotherGroup(name))
                .map(known -> known.replaceFirst("\\[0]", place));
    }

    private Optional<String> spelt(String typed) {
        return Names.nearest(typed.replace(".0", "[0]"), values().toList());
    }

    private Optional<String> inAnotherGroup(ConfigurationPropertyName name) {
        return IntStream.range(1, name.getNumberOfElements())
                .mapToObj(dropped -> "." + uniform(name.subName(dropped)))
                .flatMap(tail -> values().filter(known -> uniform(known).endsWith(tail)))
                .findFirst();
    }

    /** Whether a name lies in one of our groups or is a slip away from a setting, unlike {@code MME_HOME}. */
    boolean seemsMeant(ConfigurationPropertyName name) {
        String typed = uniform(name);
        return name.getNumberOfElements() > 1
                && ((name.getNumberOfElements() > 2 && find(name.chop(2), true).isPresent())
                        || spelt(typed)
                                .filter(known -> uniform(known).length() - typed.length() <= 2)
                                .isPresent());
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
}
