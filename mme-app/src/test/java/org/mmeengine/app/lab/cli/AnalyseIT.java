package org.mmeengine.app.lab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Scanner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Programs;

/** What only a process has: a pipe to read from, and a terminal. */
@Tag("deep")
@EnabledOnOs(OS.LINUX)
@Timeout(60)
class AnalyseIT {
    private static final String NIGHT = "src/test/resources/captures/night.pcap.gz";
    private static final String ANALYSE =
            "'" + Path.of(System.getProperty("java.home"), "bin", "java") + "' -jar target/mme.jar analyse -";

    @Test
    void aPipeGivesWhatTheFileDoesAndGetsNoProgress() throws Exception {
        assertThat(Programs.output("sh", "-c", "cat " + NIGHT + " | " + ANALYSE + " 2>&1"))
                .isEqualTo(Cli.run("analyse", NIGHT).out());
    }

    @Test
    void aTerminalShowsTheProgressOfLongWork() throws Exception {
        String endless = "while cat " + NIGHT + "; do :; done | " + ANALYSE;
        Process terminal = new ProcessBuilder(Programs.find("script").toString(), "-qc", endless, "/dev/null").start();
        try (Scanner screen = new Scanner(terminal.getInputStream(), UTF_8).useDelimiter("\r")) {
            assertThat(screen.next()).matches("\u001b\\[K[0-9,]+ messages read");
        } finally {
            terminal.descendants().forEach(ProcessHandle::destroyForcibly);
            terminal.destroyForcibly();
        }
    }

    @Test
    void standardInputIsNotOverwrittenAndAFullDiskIsTold(@TempDir Path folder) throws Exception {
        Path copy = Files.copy(Path.of(NIGHT), folder.resolve("night"));
        assertThat(Programs.output("sh", "-c", ANALYSE + " --write '" + copy + "' 2>&1 <'" + copy + "'; echo $?"))
                .endsWith("would be overwritten\n2\n");
        assertThat(Programs.output("sh", "-c", ANALYSE + " 2>&1 >/dev/full <" + NIGHT + "; echo $?"))
                .isEqualTo("mme: standard output could not be written; is the disk full?\n2\n");
        assertThat(Programs.output("sh", "-c", ANALYSE + " --write /dev/full 2>&1 <" + NIGHT + "; echo $?"))
                .startsWith("mme analyse: /dev/full: ");
    }
}
