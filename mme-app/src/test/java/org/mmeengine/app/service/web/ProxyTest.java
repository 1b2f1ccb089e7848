package org.mmeengine.app.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.access.AuditLines;

/** The service behind nginx. By default that speaks HTTP/1.0, and gives the upstream's name as the Host. */
@Timeout(60)
@Tag("deep")
class ProxyTest {
    @TempDir
    Path folder;

    private Process nginx;

    @AfterEach
    void stop() throws InterruptedException {
        if (nginx != null) {
            nginx.destroy();
            nginx.waitFor();
        }
    }

    /** Starts nginx, with these lines beside {@code proxy_pass}. */
    private Api proxy(LocalService service, String lines) throws IOException {
        Path program = Programs.find("nginx");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path settings = Files.writeString(folder.resolve("nginx.conf"), """
        daemon off; master_process off; pid nginx.pid; error_log stderr;
        events {}
        http {
          access_log off;
          client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
          upstream core_mme_1 { server 127.0.0.1:%d; }
          server { listen 127.0.0.1:%d; location / { proxy_pass http://core_mme_1; %s } }
        }""".formatted(service.port(), port, lines));
        nginx = new ProcessBuilder(program.toString(), "-p", folder.toString(), "-c", settings.toString())
                .redirectError(folder.resolve("log").toFile())
                .start();
        while (!listens(port)) {
            assertThat(nginx.isAlive())
                    .as(Files.readString(folder.resolve("log")))
                    .isTrue();
        }
        return new Api("http://127.0.0.1:" + port, "Authorization", "Bearer t");
    }

    @Test
    void aStreamsEventsComeAtOnceAndAHostWithUnderscoresIsServed() throws Exception {
        try (LocalService service = LocalService.start("--mme.api.token=t")) {
            Api api = proxy(service, "");
            try (Stream<String> stream = api.stream()) {
                api.command(Api.newUe(), "start-srvcc", Api.START);
                assertThat(stream.filter(line -> line.startsWith("data: "))
                                .findFirst()
                                .orElseThrow())
                        .contains("srvcc-prepared");
            }
            service.downlinks(100, 1000);
            assertThat(api.get("/api/v1/events").json().get("events"))
                    .as("a poll of several slices")
                    .hasSizeGreaterThan(100);
        }
    }

    @Test
    void withTheManualsHeadersTheLogNamesTheCallerWhateverItClaims() throws Exception {
        String headers = Files.readAllLines(Path.of("../docs/operations.md")).stream()
                .filter(line -> line.contains("proxy_set_header"))
                .collect(Collectors.joining());
        try (LocalService service =
                        LocalService.start("--mme.api.token=t", "--server.forward-headers-strategy=native");
                AuditLines log = new AuditLines()) {
            proxy(service, "proxy_bind 127.0.0.7;" + headers)
                    .send(
                            "POST",
                            "/api/v1/peers/" + service.msc() + "/drain",
                            "X-Forwarded-For",
                            "127.0.0.8",
                            "Forwarded",
                            "for=127.0.0.9");
            assertThat(log.lines).singleElement().asString().endsWith("(asked by default at 127.0.0.1)");
        }
    }

    private static boolean listens(int port) {
        try (Socket probe = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return probe.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}
