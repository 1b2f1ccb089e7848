package org.mmeengine.app.lab;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The engine's test vectors. */
public final class Vectors {
    public static final String ECHO = "40010009000001000300010007";

    public static final Path FILE = Path.of("../mme-engine/src/test/resources/sv-s101.tsv");

    private Vectors() {}

    /** Hex by name, in the file's order. */
    public static Map<String, String> all() throws IOException {
        Map<String, String> vectors = new LinkedHashMap<>();
        Files.readAllLines(FILE).stream()
                .skip(1)
                .map(row -> row.split("\t", -1))
                .forEach(row -> vectors.put(row[0], row[1]));
        return vectors;
    }

    public static String hex(String name) throws IOException {
        return requireNonNull(all().get(name), name);
    }
}
