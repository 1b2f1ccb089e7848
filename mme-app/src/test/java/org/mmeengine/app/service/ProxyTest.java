package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;

/** The service behind nginx, with nothing but {@code proxy_pass}: so over HTTP/1.0, and with the upstream's name as the Host. */
@Timeout(60)
@Tag("deep")
class ProxyTest {
    @Test
    void aStreamsEventsComeAtOnceAndAHostWithUnderscoresIsServed(@TempDir Path folder) throws Exception {
        Path program = Programs.find("nginx");
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        try (LocalService service = LocalService.start("--mme.api.token=t")) {
            Path settings = Files.writeString(folder.resolve("nginx.conf"), """
        daemon off; master_process off; pid nginx.pid; error_log stderr;
        events {}
        http {
          access_log off;
          client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
          upstream core_mme_1 { server 127.0.0.1:%d; }
          server { listen 127.0.0.1:%d; location / { proxy_pass http://core_mme_1; } }
        }""".formatted(service.port(), port));
            Process nginx = new ProcessBuilder(program.toString(), "-p", folder.toString(), "-c", settings.toString())
                    .redirectError(folder.resolve("log").toFile())
                    .start();
            try {
                Api api = new Api("http://127.0.0.1:" + port, "Authorization", "Bearer t");
                while (!listens(port)) {
                    assertThat(nginx.isAlive())
                            .as(Files.readString(folder.resolve("log")))
                            .isTrue();
                }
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
            } finally {
                nginx.destroy();
                nginx.waitFor();
            }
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
