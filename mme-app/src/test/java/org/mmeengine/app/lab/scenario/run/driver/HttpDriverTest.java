package org.mmeengine.app.lab.scenario.run.driver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.app.lab.scenario.read.Profile;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;
import org.mmeengine.app.lab.scenario.run.LabPlan;
import org.mmeengine.app.lab.scenario.run.real.LabRunner;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.transport.UdpTransport;

/** Against a stand-in for the API. {@code .ci/suites} runs it against the service itself. */
class HttpDriverTest {
    private static final String KEY = "000102030405060708090a0b0c0d0e0f";

    private final List<String> asked = new CopyOnWriteArrayList<>();
    private volatile int commandStatus = 202;
    private HttpServer server;

    private HttpDriver start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().toString();
            boolean command = exchange.getRequestMethod().equals("POST");
            if (command) {
                asked.add(path + " " + exchange.getRequestHeaders().getFirst("Authorization"));
            }
            String events = asked.isEmpty() || !path.contains("after=0") ? "" : """
                    {"id": 1, "type": "srvcc-completed", "ue": "imsi-262010000000001"},
                    {"id": 2, "type": "cs-to-ps-requested", "ue": "imsi-001010123456789", "security": {"ck": "%s"}}""".formatted(KEY);
            byte[] body = (command ? "{\"state\": \"executing\"}" : "{\"events\": [" + events + "]}").getBytes(UTF_8);
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(command ? commandStatus : 200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        return new HttpDriver(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"), "a-token");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static Refusal release(HttpDriver host) throws IOException {
        return host.give(UeId.parse("imsi-001010123456789"), "release-ue", JsonNodeFactory.instance.objectNode());
    }

    @Test
    void aRefusalKeepsItsKindAndARedirectIsNotFollowed() throws IOException {
        HttpDriver host = start();
        commandStatus = 409;
        assertThat(release(host))
                .isEqualTo(new Refusal(CommandRefusedException.Kind.WRONG_STATE, null, "executing", "HTTP 409"));

        commandStatus = 307;
        assertThatThrownBy(() -> release(host)).hasMessageContaining("HTTP 307");
        assertThat(asked).hasSize(2).containsOnly("/api/v1/ues/imsi-001010123456789/release-ue Bearer a-token");
    }

    @Test
    void otherUesEventsArePassedOverAndKeysAreComparedButNotShown() throws IOException {
        LabPlan plan = new LabPlan(
                Map.of("mme", Endpoint.parse("127.0.0.1:9")),
                node -> null,
                false,
                Profile.read("patience: 1m".getBytes(UTF_8)),
                start(),
                false);
        byte[] file = ("steps: [{host -> mme: release-ue}, {mme -> host: cs-to-ps-requested, with: {security: {ck: "
                        + KEY + "}}}]")
                .getBytes(UTF_8);
        try (UdpTransport udp = new UdpTransport();
                LabRunner runner = new LabRunner(udp, plan)) {
            RunResult outcome = runner.run(ScenarioReader.read(file, runner.assignment(0)), ChartRuntime.COMPILED);

            assertThat(outcome.failure()).isNull();
            assertThat(outcome.ladder().toString() + outcome.met())
                    .contains("(hidden)")
                    .doesNotContain(KEY, "26201");
        }
    }
}
