package org.mmeengine.app.lab.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;

/** The files under {@code src-test-scenarios}. */
public final class Bundled {
    public static final Path FOLDER = Path.of("..", "src-test-scenarios");

    private Bundled() {}

    /** Their names within the folder. */
    public static List<String> files() throws IOException {
        try (Stream<Path> tree = Files.walk(FOLDER)) {
            return tree.map(file -> FOLDER.relativize(file).toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    public static String path(String file) {
        return FOLDER.resolve(file).toString();
    }

    public static String text(String file) throws IOException {
        return Files.readString(FOLDER.resolve(file));
    }

    /** The example of the manual. */
    public static String profile() throws IOException {
        return Files.readString(Path.of("..", "docs", "lab.md"))
                .replaceFirst("(?s).*?```yaml\n(version: 1.*?)```.*", "$1");
    }

    public static Scenario read(String text) {
        return ScenarioReader.read(text.getBytes(UTF_8));
    }

    /** A file on one line of a test's table, where {@code ;} ends a line of the file. */
    public static Scenario readRow(String row) {
        return read(row.replace(";", "\n"));
    }
}
