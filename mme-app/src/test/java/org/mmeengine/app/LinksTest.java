package org.mmeengine.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PackageIT does the same for the package. */
class LinksTest {
    @Test
    void everyLinkInTheRepositoryLeadsToAFileAndItsHeading() throws IOException {
        assertThat(Links.dead(Path.of(".."))).isEmpty();
    }

    @Test
    void aDeadLinkIsFound(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("a.md"), "# The `UE`'s way\n[a](#the-ues-way) [b](b.md) [c](a.md#gone) [d](..)");
        assertThat(Links.dead(folder)).containsExactly("a.md: b.md", "a.md: a.md#gone", "a.md: ..");
    }
}
