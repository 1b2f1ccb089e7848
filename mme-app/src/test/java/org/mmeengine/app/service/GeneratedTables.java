package org.mmeengine.app.service;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mmeengine.Listings;

/**
 * The generated tables of a page whose other text is written by hand. Each stands under a comment that lists prefixes, and a row
 * goes to the table with the longest prefix of its name.
 */
final class GeneratedTables {
    private static final Pattern TABLE = Pattern.compile("<!-- generated: (.+) -->\\R(?:\\R(?:\\|.*\\R)+)?");

    private GeneratedTables() {}

    /** Each row is a name, which becomes its first cell, and the other cells. */
    static void assertCurrent(Path file, List<String> header, SortedMap<String, List<String>> rows) throws IOException {
        String page = Files.readString(file);
        List<String> prefixes = TABLE.matcher(page)
                .results()
                .flatMap(table -> Stream.of(table.group(1).split(" ")))
                .toList();
        Listings.assertCurrent(file, TABLE.matcher(page).replaceAll(table -> {
            List<String> own = List.of(table.group(1).split(" "));
            StringBuilder text = new StringBuilder("<!-- generated: " + table.group(1) + " -->\n\n");
            text.append(line(header.stream()))
                    .append("|---".repeat(header.size()))
                    .append("|\n");
            rows.forEach((name, cells) -> {
                if (own.contains(longestPrefix(name, prefixes))) {
                    text.append(line(Stream.concat(Stream.of("`" + name + "`"), cells.stream())));
                }
            });
            return Matcher.quoteReplacement(text.toString());
        }));
    }

    private static String longestPrefix(String name, List<String> prefixes) {
        return prefixes.stream()
                .filter(name::startsWith)
                .max(comparingInt(String::length))
                .orElseThrow(() -> new AssertionError("The page has no table for " + name));
    }

    private static String line(Stream<String> cells) {
        return cells.map(cell -> cell.replace("|", "\\|")).collect(joining(" | ", "| ", " |\n"));
    }
}
