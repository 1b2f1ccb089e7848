package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.read.ScenarioException;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.internal.check.Check;
import picocli.CommandLine;

/** The {@code --profile} of the commands that meet real nodes. */
final class ProfileOption {
    @CommandLine.Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "The lab's own IMSIs, numbers, targets, containers, release and patience.")
    private @Nullable Path file;

    /**
     * The defaults, if no file is given.
     *
     * @throws IOException with all of the file's mistakes, each on a line of its own */
    public Profile read() throws IOException {
        if (file == null) {
            return Profile.DEFAULT;
        }
        Check.that(!Files.isDirectory(file), "--profile", "must be a file, not a folder");
        try {
            return Profile.read(ScenarioReader.octets(Files.newInputStream(file)));
        } catch (ScenarioException e) {
            throw new IOException(
                    "the profile cannot be used\n" + e.describe(file.toString().replaceAll("\\p{C}", "?")), e);
        }
    }
}
