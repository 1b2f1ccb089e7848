package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds and reads the files that {@code run} is given. */
final class ScenarioFiles {
    private ScenarioFiles() {}

    /** The files themselves and the YAML files under the folders, in order and each once. Hidden ones are passed over. */
    static List<Path> under(List<Path> paths) throws IOException {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path path : paths) {
            for (Path file : Files.isDirectory(path) ? inFolder(path) : List.of(path)) {
                files.putIfAbsent(file.toAbsolutePath().normalize(), file);
            }
        }
        return List.copyOf(files.values());
    }

    private static List<Path> inFolder(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = tree.filter(
                            file -> Files.isRegularFile(file) && isScenario(name(folder.relativize(file))))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new IOException(folder + " has no .yaml or .yml file");
            }
            return files;
        }
    }

    static boolean isYaml(String name) {
        return name.matches("(?i).*\\.ya?ml");
    }

    private static boolean isScenario(String name) {
        return isYaml(name) && !name.startsWith(".") && !name.contains("/.");
    }

    /** With forward slashes, and nothing that a terminal would act on. */
    static String name(Path file) {
        return file.toString().replace(file.getFileSystem().getSeparator(), "/").replaceAll("\\p{C}", "?");
    }
}
