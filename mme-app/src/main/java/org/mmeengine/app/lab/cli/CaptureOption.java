package org.mmeengine.app.lab.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.report.Captures;
import org.mmeengine.internal.check.Check;
import picocli.CommandLine;

/** The {@code --pcap} of the commands that run scenarios. */
final class CaptureOption {
    @CommandLine.Option(
            names = "--pcap",
            paramLabel = "FILE",
            description = "Write every packet to this file, for Wireshark. It holds keys.")
    private @Nullable Path file;

    /** Null without the option. */
    @Nullable
    Captures open() throws IOException {
        if (file == null) {
            return null;
        }
        // As in "run --pcap *.yaml", with the capture's own name forgotten.
        Check.that(
                !ScenarioFiles.isYaml(file.toString()),
                "--pcap",
                "would overwrite a scenario; give it a name such as run.pcap");
        return new Captures(file);
    }
}
