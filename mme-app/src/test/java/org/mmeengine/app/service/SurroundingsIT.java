package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Programs;

/** The packaged jar in what systemd and containers put around it. */
@Tag("deep")
@Timeout(180)
class SurroundingsIT {
    private static final String JAVA =
            "'" + PackagedService.JAVA + "' -XX:TieredStopAtLevel=1 -Dsun.misc.unsafe.memory.access=allow";

    @TempDir
    Path folder;

    private PackagedService start(String script, String... flags) throws Exception {
        return new PackagedService(List.of("sh", "-c", script + " \"$@\"", "sh"), "", folder.resolve("state"), flags);
    }

    private static void assumeAllowed(String command) throws Exception {
        assumeTrue(new ProcessBuilder("sh", "-c", command).start().waitFor() == 0, "this user may not run " + command);
    }

    @Test
    void theUnitsReloadFailsWithTheNameOfASettingThatNeedsARestart() throws Exception {
        Path file = Files.writeString(folder.resolve("mme.yaml"), "");
        try (PackagedService service = start(
                "RUNTIME_DIRECTORY='" + folder + "' exec " + JAVA + " -jar target/mme.jar",
                "--spring.config.location=" + file)) {
            service.api();
            ProcessBuilder reload = new ProcessBuilder("sh", "src/deb/reload", String.valueOf(service.process.pid()));
            reload.environment().put("RUNTIME_DIRECTORY", folder.toString());
            assertThat(reload.start().waitFor()).isZero();

            Files.writeString(file, "mme.sv.t3: 2s");
            Process refused = reload.start();
            assertThat(new String(refused.getErrorStream().readAllBytes(), UTF_8))
                    .contains("mme.sv.t3 can change only by a restart");
            assertThat(refused.waitFor()).isOne();
        }
    }

    @ParameterizedTest
    @CsvSource({"noexec, is mounted noexec", "ro, cannot be written to"})
    void aTemporaryFolderThatSqliteCannotUseIsExplainedInOneLine(String option, String cause) throws Exception {
        Path tmp = Files.createDirectory(folder.resolve("tmp"));
        String mounted =
                "unshare -rm sh -c 'mount -t tmpfs -o " + option + " none \"$0\" && exec \"$@\"' '" + tmp + "' ";
        assumeAllowed(mounted + "true");
        try (PackagedService service = start(
                "exec " + mounted + JAVA + " '-Djava.io.tmpdir=" + tmp + "' -jar target/mme.jar",
                "--mme.durable=true",
                "--mme.trusted-networks=127.0.0.0/8")) {
            service.awaitExit();

            assertThat(service.process.exitValue()).isEqualTo(2);
            assertThat(service.log.toString())
                    .hasLineCount(1)
                    .contains(cause, "-Dorg.sqlite.tmpdir=FOLDER")
                    .doesNotContain("mme.state-dir");
        }
    }

    /** Kubernetes opens a volume's files to the pod's group, and leaves their owner. */
    @Test
    void anotherUserOfTheGroupIsRefusedUntilTheFilesAreSharedAndThenWorks() throws Exception {
        String other = "setpriv --reuid=64001 --regid=64000 --clear-groups ";
        assumeAllowed(other + JAVA + " -version");
        Path state = folder.resolve("state");
        try (LocalService owner = LocalService.start("--mme.durable=true", "--mme.state-dir=" + state)) {
            owner.api().srvcc(Api.newUe());
        }
        Path jar = Files.copy(Path.of("target/mme.jar"), folder.resolve("mme.jar"));
        Programs.output("chgrp", "-R", "64000", folder.toString());
        Programs.output("chmod", "-R", "g+rwX", folder.toString());
        Programs.output("chmod", "g-w", state + "/state.db");
        String serve = "cd '" + folder + "' && exec " + other + JAVA + " -jar '" + jar + "'";

        try (PackagedService refused = start(serve, "--mme.durable=true")) {
            refused.awaitExit();
            assertThat(refused.log).contains("state.db belongs to", "this user cannot write to it");
        }
        Programs.output("chmod", "g+w", state + "/state.db");
        try (PackagedService service = start(serve, "--mme.durable=true", "--simulate-peers")) {
            service.api().srvcc(Api.newUe());
            assertThat(service.api().get("/api/v1/status").json().get("store").asText())
                    .isEqualTo("working");
        }
    }
}
