package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;

/** The Debian package, unpacked into a folder. */
class PackageIT {
    private static Path root;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        assumeTrue(System.getProperty("quick") == null, "-Dquick builds no package");
        root = folder;
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            Path deb = built.filter(file -> file.toString().endsWith(".deb"))
                    .max(Path::compareTo)
                    .orElseThrow();
            Programs.output("dpkg-deb", "--raw-extract", deb.toString(), root.toString());
        }
    }

    @Test
    void itHasTheRunnableJarAndWhatTheManualNames() throws Exception {
        assertThat(Files.mismatch(root.resolve("usr/share/mme/mme.jar"), Path.of("target/mme.jar")))
                .isEqualTo(-1);
        assertThat(Stream.of(
                        "usr/share/mme/serve.sh",
                        "usr/share/mme/monitoring/alerts.yaml",
                        "usr/share/mme/monitoring/dashboard.json",
                        "usr/share/doc/mme/operations.md",
                        "usr/share/doc/mme/settings.md",
                        "usr/share/doc/mme/metrics.md"))
                .allSatisfy(file -> assertThat(root.resolve(file)).isNotEmptyFile());
        assertThat(Files.readAllLines(root.resolve("DEBIAN/conffiles")))
                .containsExactly("/etc/mme/mme.yaml", "/etc/default/mme")
                .allSatisfy(file -> assertThat(root.resolve(file.substring(1))).isNotEmptyFile());
        for (String script : new String[] {"usr/bin/mme", "DEBIAN/postinst", "DEBIAN/prerm", "DEBIAN/postrm"}) {
            assertThat(root.resolve(script)).isExecutable();
            Programs.output("sh", "-n", root.resolve(script).toString());
        }
    }

    /** It only warns of a misspelt key, so its output counts as well as its status. */
    @Test
    void systemdFindsNoFaultInTheUnit() throws Exception {
        Path unit = Files.writeString(
                root.resolve("mme.service"),
                Files.readString(root.resolve("lib/systemd/system/mme.service"))
                        .replace("/usr/bin/mme", root + "/usr/bin/mme"));
        Process verify = new ProcessBuilder(Programs.find("systemd-analyze").toString(), "verify", unit.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(verify.getInputStream().readAllBytes(), UTF_8)).doesNotContain("mme.service");
        assertThat(verify.waitFor()).isZero();
    }
}
