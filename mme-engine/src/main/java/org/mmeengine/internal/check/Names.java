package org.mmeengine.internal.check;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The one rule by which Java names become the names that users type, and the guess at a name that they got wrong. */
public final class Names {
    private static final ClassValue<String> OF_CLASS = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            return kebab(type.getSimpleName());
        }
    };

    private static final int LONGEST_GUESSED = 100;

    /** What the specifications and other products call a thing, and our name for it; all without case or hyphens. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "n3", "maxsends",
            "n3requests", "maxsends",
            "retries", "maxsends",
            "maxretries", "maxsends",
            "t3response", "t3",
            "imei", "mei",
            "cmsisdn", "msisdn",
            "restartcounter", "recovery",
            "emind", "emergency",
            "vho", "video");

    private Names() {}

    /** {@code StartSrvcc} is {@code start-srvcc}. */
    public static String of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    /** {@code PATH_DOWN} is {@code path-down}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * The valid name that was probably meant, or none if none is near. Near is a synonym, a slip in up to a third of the
     * letters after the last dot, or the only name that has the typed one in it. Case and punctuation do not count.
     */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        if (typed.length() > LONGEST_GUESSED) {
            return Optional.empty();
        }
        int dot = typed.lastIndexOf('.') + 1;
        String word = letters(typed.substring(dot));
        String whole = letters(typed);
        String synonym = letters(typed.substring(0, dot)) + SYNONYMS.getOrDefault(word, word);
        int slips = Math.max(1, word.length() / 3);
        List<String> longer = valid.stream()
                .filter(name -> word.length() > 3 && letters(name).contains(whole))
                .toList();
        return valid.stream()
                .filter(name -> letters(name).equals(synonym))
                .findFirst()
                .or(() -> valid.stream()
                        .min(Comparator.comparingInt(name -> distance(whole, letters(name))))
                        .filter(name -> distance(whole, letters(name)) <= slips))
                .or(() -> longer.size() == 1 ? Optional.of(longer.get(0)) : Optional.empty());
    }

    private static String letters(String name) {
        return name.replaceAll("[-_. ]", "").toLowerCase(Locale.ROOT);
    }

    /** Levenshtein's, in which two letters that are swapped count as one slip. */
    private static int distance(String a, String b) {
        int[][] slips = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    slips[i][j] = i + j;
                    continue;
                }
                int replaced = slips[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                slips[i][j] = Math.min(replaced, 1 + Math.min(slips[i - 1][j], slips[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
                }
            }
        }
        return slips[a.length()][b.length()];
    }

    /** {@code maxSends} is {@code max-sends}. */
    public static String kebab(String camelCase) {
        return camelCase.replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }
}
