package org.mmeengine.internal.check;

import java.util.Locale;

/** The one rule by which Java names become the names of commands, events, messages and reasons. */
public final class Names {
    private static final ClassValue<String> OF_CLASS = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return kebab(type.getSimpleName());
        }
    };

    private Names() {}

    /** {@code StartSrvcc} is {@code start-srvcc}. */
    public static String of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    /** {@code PATH_DOWN} is {@code path-down}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** {@code maxSends} is {@code max-sends}. */
    public static String kebab(String camelCase) {
        return camelCase.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }
}
