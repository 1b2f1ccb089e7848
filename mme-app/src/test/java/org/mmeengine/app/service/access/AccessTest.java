package org.mmeengine.app.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.SharedService;
import org.mmeengine.model.UeId;

/** With no token. {@link TokenTest} has the service that has one. */
@ExtendWith(SharedService.class)
class AccessTest {
    private final LocalService service;
    private final Api api;
    private final UeId ue = Api.newUe();

    AccessTest(LocalService service) {
        this.service = service;
        api = service.api();
    }

    private int start(String... headers) throws Exception {
        return api.send(
                        "POST",
                        "/api/v1/ues/" + ue + "/start-srvcc",
                        HttpRequest.BodyPublishers.ofString(Api.START),
                        headers)
                .status();
    }

    @ParameterizedTest
    @CsvSource({
        "Origin,http://other.example",
        "Origin,http://127.0.0.1:1",
        "Origin,null",
        "Sec-Fetch-Site,cross-site",
        "Sec-Fetch-Site,same-site"
    })
    void aPageOfAnotherOriginCanNeitherCommandNorRead(String header, String value) throws Exception {
        assertThat(start("Content-Type", "application/json", header, value)).isEqualTo(403);
        assertThat(api.get("/api/v1/events", header, value).status()).isEqualTo(403);
        assertThat(api.get("/api/v1/ues/" + ue).status()).isEqualTo(404);
        assertThat(api.get("/api/v1/events", "Origin", api.base, "Sec-Fetch-Site", "same-origin")
                        .status())
                .isEqualTo(200);
    }

    @Test
    void whatAFormOrABeaconCanSendIsNotACommand() throws Exception {
        assertThat(start("Content-Type", "text/plain")).isEqualTo(415);
        assertThat(start()).isEqualTo(415);
        assertThat(api.send(
                                "POST",
                                "/api/v1/peers/" + service.msc() + "/drain",
                                "Content-Type",
                                "application/x-www-form-urlencoded")
                        .status())
                .isEqualTo(415);
    }

    @ParameterizedTest
    @CsvSource({
        "rebound.example,403",
        "127.0.0.1.rebound.example,403",
        "localhost:8080,200",
        "[::1]:8080,200",
        "127.0.0.1,200"
    })
    void onlyALoopbackHostHeaderIsServed(String host, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
            socket.getOutputStream()
                    .write(("GET /api/v1/events HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.0 " + status);
        }
    }
}
