package org.mmeengine.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Follows the relative links of Markdown pages, to their files and headings. */
public final class Links {
    private static final Pattern LINK = Pattern.compile("(?:]\\(|(?:src|href)=\")(?![a-z]+:)([^)\"\\s]+)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)");

    private Links() {}

    /** The links of all pages under the folder that lead nowhere, or out of it. */
    public static List<String> dead(Path folder) throws IOException {
        Path root = folder.toRealPath();
        List<Path> pages;
        try (Stream<Path> files = Files.walk(root)) {
            pages = files.filter(file -> root.relativize(file).toString().matches("(?!\\.|.*\\btarget\\b).*\\.md"))
                    .toList();
        }
        assertThat(pages).isNotEmpty();
        List<String> dead = new ArrayList<>();
        for (Path page : pages) {
            Matcher link = LINK.matcher(prose(page).replaceAll("`[^`\\n]*`", ""));
            while (link.find()) {
                URI to = URI.create(link.group(1));
                Path file = to.getPath().isEmpty()
                        ? page
                        : page.resolveSibling(to.getPath()).normalize();
                if (!file.startsWith(root) || !Files.exists(file) || !has(file, to.getFragment())) {
                    dead.add(root.relativize(page) + ": " + to);
                }
            }
        }
        return dead;
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
    }

    /** By GitHub's rule for a heading's anchor. */
    private static boolean has(Path file, String anchor) throws IOException {
        if (anchor == null || !file.toString().endsWith(".md")) {
            return true;
        }
        Set<String> anchors = new HashSet<>();
        Matcher heading = HEADING.matcher(prose(file));
        while (heading.find()) {
            String name = heading.group(1)
                    .replaceAll("]\\([^)]*\\)|[^\\p{L}\\p{N} _-]", "")
                    .toLowerCase(Locale.ROOT)
                    .replace(' ', '-');
            String unique = name;
            for (int repeat = 1; !anchors.add(unique); repeat++) {
                unique = name + "-" + repeat;
            }
        }
        return anchors.contains(anchor);
    }
}
