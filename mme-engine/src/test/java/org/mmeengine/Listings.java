package org.mmeengine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that are generated from the code and checked in, so that a change to them is seen and meant. */
public final class Listings {
    private Listings() {}

    public static void assertCurrent(Path file, String generated) throws IOException {
        if (System.getProperty("update") != null) {
            Files.writeString(file, generated);
        }
        assertThat(generated)
                .as("%s; if the change is meant, run the tests with -Dupdate", file)
                .isEqualToNormalizingNewlines(Files.readString(file));
    }
}
