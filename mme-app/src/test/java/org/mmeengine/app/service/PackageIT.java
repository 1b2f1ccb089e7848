package org.mmeengine.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Links;
import org.mmeengine.app.Programs;

/** The Debian package, unpacked into a folder. */
class PackageIT {
    private static Path root;
    private static Path deb;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        assumeTrue(System.getProperty("quick") == null, "-Dquick builds no package");
        root = folder;
        try (Stream<Path> built = Files.list(Path.of("target"))) {
            deb = built.filter(file -> file.toString().endsWith(".deb"))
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
                        "usr/share/man/man1/mme.1.gz",
                        "usr/share/mme/monitoring/alerts.yaml",
                        "usr/share/mme/monitoring/dashboard.json",
                        "usr/share/doc/mme/operations.md",
                        "usr/share/doc/mme/settings.md",
                        "usr/share/doc/mme/metrics.md"))
                .allSatisfy(file -> assertThat(root.resolve(file)).isNotEmptyFile());
        assertThat(Files.readAllLines(root.resolve("DEBIAN/conffiles")))
                .containsExactly("/etc/mme/mme.yaml", "/etc/default/mme")
                .allSatisfy(file -> assertThat(root.resolve(file.substring(1))).isNotEmptyFile());
        for (String script :
                new String[] {"usr/bin/mme", "usr/share/mme/reload", "DEBIAN/postinst", "DEBIAN/prerm", "DEBIAN/postrm"
                }) {
            assertThat(root.resolve(script)).isExecutable();
            Programs.output("sh", "-n", root.resolve(script).toString());
        }
    }

    @Test
    void everyLinkOfItsManualLeadsToAFileAndItsHeading() throws Exception {
        assertThat(Links.dead(root.resolve("usr/share/doc/mme"))).isEmpty();
    }

    @Test
    void theCopyrightFileNamesEveryBundledLibrary() throws Exception {
        String[] named = Pattern.compile("(\\S+-)\\*")
                .matcher(Files.readString(root.resolve("usr/share/doc/mme/copyright")))
                .results()
                .map(pattern -> "BOOT-INF/lib/" + pattern.group(1))
                .toArray(String[]::new);
        try (ZipFile jar = new ZipFile("target/mme.jar")) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .filteredOn(name -> name.endsWith(".jar") && !name.contains("/mme-engine-"))
                    .isNotEmpty()
                    .allMatch(name -> Stream.of(named).anyMatch(name::startsWith));
        }
    }

    /** Its overrides give the reason for each finding that stays. */
    @Test
    @Tag("deep")
    void lintianFindsNoError() throws Exception {
        assertThat(Programs.output("lintian", "--fail-on", "none", "--show-overrides", deb.toString()))
                .contains("O: mme")
                .doesNotContain("E: mme");
    }

    /** It only warns of a misspelt key, so its output counts as well as its status. */
    @Test
    void systemdFindsNoFaultInTheUnit() throws Exception {
        Path unit = Files.writeString(
                root.resolve("mme.service"),
                Files.readString(root.resolve("lib/systemd/system/mme.service"))
                        .replace("=/usr/", "=" + root + "/usr/"));
        Process verify = new ProcessBuilder(Programs.find("systemd-analyze").toString(), "verify", unit.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(verify.getInputStream().readAllBytes(), UTF_8)).doesNotContain("mme.service");
        assertThat(verify.waitFor()).isZero();
    }
}
