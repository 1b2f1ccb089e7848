package org.mmeengine.app.service.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;

/** The {@code server.*} settings and the addresses that release 1.1.0's servlet container took. */
class ServerSettingsTest {
    private static final String[] RELEASED = {
        "--server.servlet.context-path=/mme",
        "--server.tomcat.threads.max=50",
        "--server.tomcat.connection-timeout=1s",
        "--server.error.include-message=never"
    };

    @Test
    void thoseThatNoLongerApplyAreNamedInAWarning() {
        assertThat(DryRun.check(LocalService.flags(RELEASED)))
                .filteredOn(line -> line.contains("server."))
                .containsExactlyInAnyOrder(
                        "Warning: server.tomcat.threads.max has no effect, as the HTTP server is Netty; remove it",
                        "Warning: server.error.include-message has no effect, as the HTTP server is Netty; remove it");
    }

    @Test
    void theContextPathTheTimeoutAndBracketsInAPathStillWork() throws Exception {
        try (LocalService service = LocalService.start(RELEASED);
                Socket client = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
            client.setSoTimeout(15_000);
            client.getOutputStream()
                    .write("POST /mme/api/v1/peers/[::1]:2123/drain HTTP/1.1\r\nHost: localhost\r\n\r\n"
                            .getBytes(UTF_8));
            assertThat(client.getInputStream())
                    .as("until the idle connection is closed")
                    .asString(UTF_8)
                    .contains(" 404 ", "application/problem+json");
            Api api = new Api(service.api().base + "/mme");
            api.srvcc(Api.newUe());
            assertThat(api.get("/").text()).contains("<title>");
            assertThat(api.get("/actuator/health", "Origin", "http://other.example")
                            .json()
                            .toString())
                    .isEqualTo("{\"status\":\"UP\"}");
        }
    }
}
