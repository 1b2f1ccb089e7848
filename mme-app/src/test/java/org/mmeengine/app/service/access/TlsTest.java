package org.mmeengine.app.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Programs;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.StartTest;

/** OpenSSL makes the certificates, and curl trusts one of them at a time. */
@Tag("deep")
@Timeout(120)
class TlsTest {
    private static final String MISMATCH = "the certificate does not match its private key";

    @TempDir
    Path folder;

    private void issue(String name, String kind, int days) throws Exception {
        Programs.find("openssl");
        Programs.output(
                "sh",
                "-c",
                "cd '" + folder
                        + "' && openssl req -x509 -nodes -subj /CN=mme -addext subjectAltName=IP:127.0.0.1 -newkey "
                        + kind.replace("ec", "ec -pkeyopt ec_paramgen_curve:P-256") + " -days " + days + " -keyout "
                        + name + ".key -out " + name + ".crt");
    }

    private void install(String certificate, String key) throws Exception {
        Files.copy(
                folder.resolve(certificate + ".crt"), folder.resolve("tls.crt"), StandardCopyOption.REPLACE_EXISTING);
        Files.copy(folder.resolve(key + ".key"), folder.resolve("tls.key"), StandardCopyOption.REPLACE_EXISTING);
    }

    private String curl(LocalService service, String trusted, String method, String path) throws Exception {
        String authority = folder.resolve(trusted + ".crt").toString();
        String url = "https://127.0.0.1:" + service.port() + path;
        return Programs.output("curl", "--noproxy", "*", "--cacert", authority, "-X", method, url);
    }

    private long daysLeft(LocalService service, String trusted) throws Exception {
        String line = curl(service, trusted, "GET", "/actuator/prometheus")
                .lines()
                .filter(metric -> metric.startsWith("mme_tls_expiry_seconds "))
                .findFirst()
                .orElseThrow();
        return Duration.ofSeconds((long) Double.parseDouble(line.split(" ", 2)[1]))
                .plusHours(1)
                .toDays();
    }

    @ParameterizedTest
    @CsvSource({"rsa:2048, rsa:2048", "ec, ec", "ed25519, ed25519", "rsa:2048, ec", "ec, rsa:2048"})
    void aCertificateWithAnotherKeyIsRefusedByTheCheckAndTheStart(String kind, String otherKind) throws Exception {
        issue("one", kind, 10);
        issue("other", otherKind, 10);
        String certificate = "--server.ssl.certificate=" + folder.resolve("one.crt");
        String key = "--server.ssl.certificate-private-key=" + folder;

        assertThat(Cli.run("serve", "--check", certificate, key + "/one.key").out())
                .contains("TLS: the certificate is valid until 2");
        assertThat(Cli.run("serve", "--check", certificate, key + "/other.key").err())
                .contains(MISMATCH + " (see server.ssl)");
        StartTest.assertStops("the HTTP server cannot start: " + MISMATCH, certificate, key + "/other.key");
    }

    @ParameterizedTest
    @CsvSource({
        "server.ssl.certificate, server.ssl.certificate-private-key, server.ssl.enabled=true",
        "spring.ssl.bundle.pem.web.keystore.certificate, spring.ssl.bundle.pem.web.keystore.private-key, server.ssl.bundle=web"
    })
    void aReloadTakesARenewedCertificateButNotHalfOfOne(String certificate, String key, String more) throws Exception {
        issue("old", "ec", 10);
        issue("new", "ec", 90);
        install("old", "old");
        try (LocalService service = LocalService.start(
                "--" + certificate + "=" + folder.resolve("tls.crt"),
                "--" + key + "=" + folder.resolve("tls.key"),
                "--" + more)) {
            assertThat(curl(service, "old", "POST", "/api/v1/reload")).isEqualTo("{\"changes\":[]}");

            install("new", "old");
            assertThat(curl(service, "old", "POST", "/api/v1/reload")).contains(MISMATCH);
            assertThat(daysLeft(service, "old")).isEqualTo(10);

            install("new", "new");
            assertThat(curl(service, "old", "POST", "/api/v1/reload")).contains("changed the TLS certificate");
            assertThat(daysLeft(service, "new")).isEqualTo(90);
        }
    }
}
