package org.mmeengine.app.json;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.mmeengine.api.Command;
import org.mmeengine.api.Event;
import org.mmeengine.internal.check.Names;

/** The commands and events by name, read off the engine's sealed interfaces so that nothing can drift from them. */
public final class Vocabulary {
    public static final Map<String, Class<? extends Command>> COMMANDS = byName(Command.class);
    public static final Map<String, Class<? extends Event>> EVENTS = byName(Event.class);

    private static final int MAX_QUOTE_LENGTH = 60;

    private Vocabulary() {}

    private static <T> Map<String, Class<? extends T>> byName(Class<T> root) {
        Map<String, Class<? extends T>> types = new LinkedHashMap<>();
        records(root).forEach(type -> types.put(Names.of(type), type.asSubclass(root)));
        return Collections.unmodifiableMap(types);
    }

    private static Stream<Class<?>> records(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(Vocabulary::records)
                : Stream.of(type);
    }

    /** Says that a name is none of the valid ones, and names one that is near: "is unknown; did you mean x?". */
    public static String unknown(String name, Collection<String> valid) {
        return Names.nearest(name, valid)
                .map(nearest -> "is unknown; did you mean " + nearest + "?")
                .orElse(valid.isEmpty() ? "is unknown; nothing is expected here" : "is unknown");
    }

    /** A user's text, made fit for one line of a message or log. */
    public static String shortened(String text) {
        String start = text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text;
        return start.replaceAll("\\p{C}", "?");
    }
}
