package org.mmeengine.app.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;

/** A service with a token for each role. That of the host is in a file of its own. */
@Tag("deep")
@Timeout(120)
class RolesTest {
    private static final List<String> ROLES = List.of("monitor", "operator", "host");
    private static final String UE = "imsi-001010123456789";
    private static final String PEERS = "mme.sv.mscs: [{address: '127.0.0.1:9', name: msc-north}]\n";

    private static Path file;
    private static Path hostToken;
    private static String settings;
    private static LocalService service;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        hostToken = Files.writeString(folder.resolve("host.token"), "host-s3cret\r\n");
        settings = PEERS + """
                mme.api.tokens:
                  - {name: prometheus, role: monitor, token: monitor-s3cret}
                  - {name: noc, role: operator, token: operator-s3cret}
                  - {name: mme-1, role: host, token-file: 'FILE'}
                """.replace("FILE", hostToken.toString());
        file = Files.writeString(folder.resolve("mme.yaml"), settings);
        service = LocalService.start(
                "--spring.config.location=" + file,
                "--management.endpoints.web.exposure.include=health,info,prometheus,env");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static Api as(String holder) {
        return service.api("Authorization", "Bearer " + holder + "-s3cret");
    }

    /** From the router, so that no new route is left out. */
    private static Set<String> routes() {
        Set<String> routes = new TreeSet<>();
        service.context().getBeansOfType(RequestMappingInfoHandlerMapping.class).values().stream()
                .flatMap(mapping -> mapping.getHandlerMethods().keySet().stream())
                .forEach(route -> route.getMethodsCondition()
                        .getMethods()
                        .forEach(method -> route.getPatternsCondition()
                                .getPatterns()
                                .forEach(path -> routes.add(method + " " + path))));
        return routes;
    }

    private static String leastRole(String route) {
        if (route.matches("GET /actuator/(health.*|info|prometheus)")) {
            return "monitor";
        }
        return route.matches("POST /api/v1/ues/.*|.*/events|.*/consumers/.*|.*/pcap|.* /actuator.*")
                ? "host"
                : "operator";
    }

    @Test
    void everyRouteAdmitsItsRoleAndThoseAboveIt() throws Exception {
        assertThat(routes()).hasSizeGreaterThan(25).contains("GET /actuator/env", "GET /api/v1/traces/{ue}/pcap");
        try (AuditLines log = new AuditLines()) {
            for (String route : routes()) {
                String method = route.split(" ", 2)[0];
                String path = route.split(" ", 2)[1].replace("{ue}", UE).replaceAll("\\{[^}]*}|\\*\\*", "mme");
                for (String role : ROLES) {
                    int status = as(role).send(method, path).status();
                    assertThat(status)
                            .as("%s as %s", route, role)
                            .isNotEqualTo(401)
                            .isLessThan(500);
                    assertThat(status != 403)
                            .as("%s is open to %s", route, role)
                            .isEqualTo(ROLES.indexOf(role) >= ROLES.indexOf(leastRole(route)));
                }
                assertThat(as("unknown").send(method, path).status())
                        .as(route)
                        .isEqualTo(path.equals("/actuator/health") ? 200 : 401);
            }
            assertThat(log.lines)
                    .contains("GET /api/v1/events is refused: this needs the role host, and the token has operator"
                            + " (asked by noc at 127.0.0.1)")
                    .noneMatch(line -> line.contains("s3cret") || line.contains(UE));
        }
    }

    @Test
    void anotherSpellingOrMethodNeedsTheSameRole() throws Exception {
        String trace = "/api/v1/traces/" + UE;
        for (String path : List.of(trace + "/pc%61p", trace + "/pcap;a=b", trace + "/pcap/", "/api/v1/%65vents")) {
            assertThat(as("operator").get(path).status()).as(path).isEqualTo(403);
        }
        assertThat(as("operator").send("HEAD", trace + "/pcap").status()).isEqualTo(403);
        assertThat(as("monitor").send("HEAD", "/actuator/prometheus").status()).isNotEqualTo(403);
    }

    @Test
    void theLogSaysWhoDrainedTracedAndCaptured() throws Exception {
        try (AuditLines log = new AuditLines()) {
            as("operator").send("POST", "/api/v1/peers/msc-north/drain");
            assertThat(as("operator")
                            .get("/api/v1/peers")
                            .json()
                            .at("/peers/0/drained")
                            .asBoolean())
                    .isTrue();
            as("operator").send("POST", "/api/v1/peers/msc-north/resume", "X-Forwarded-For", "127.0.0.9");
            as("operator").send("PUT", "/api/v1/traces/" + UE);
            as("host").get("/api/v1/traces/" + UE + "/pcap");
            as("operator").send("DELETE", "/api/v1/traces/" + UE);
            as("host").get("/api/v1/events?consumer=old");
            as("host").send("DELETE", "/api/v1/consumers/old");

            assertThat(log.lines)
                    .containsExactly(
                            "The MSC 127.0.0.1:9 is drained (asked by noc at 127.0.0.1)",
                            "The MSC 127.0.0.1:9 takes handovers again (asked by noc at 127.0.0.1)",
                            "imsi-00101********89 is traced (asked by noc at 127.0.0.1)",
                            "The capture of imsi-00101********89 is downloaded (asked by mme-1 at 127.0.0.1)",
                            "imsi-00101********89 is no longer traced (asked by noc at 127.0.0.1)",
                            "The consumer old is removed (asked by mme-1 at 127.0.0.1)");
        }
    }

    private static Api.Answer reload(String text) throws Exception {
        Files.writeString(file, text);
        return as("operator").send("POST", "/api/v1/reload");
    }

    @Test
    void aReloadChangesTheTokensAndEndsTheStreamOfARevokedOne() throws Exception {
        try (Stream<String> events = as("host").stream()) {
            Files.writeString(hostToken, "next-s3cret");
            assertThat(reload(settings.replace("prometheus", "grafana")).json().get("changes"))
                    .extracting(JsonNode::asText)
                    .containsExactly(
                            "added token grafana (monitor)",
                            "changed token mme-1 (host)",
                            "removed token prometheus (monitor)");

            assertThat(events.toList()).as("the stream, to its end").noneMatch(line -> line.contains("s3cret"));
            assertThat(as("host").get("/api/v1/events").status()).isEqualTo(401);
            assertThat(as("next").get("/api/v1/events").status()).isEqualTo(200);
        } finally {
            Files.writeString(hostToken, "host-s3cret");
            reload(settings);
        }
    }

    @Test
    void aReloadThatWouldLeaveNoTokenOrAnEmptyOneChangesNothing() throws Exception {
        try {
            assertThat(reload(PEERS).text()).contains("no token would be left");
            Files.writeString(hostToken, "\n");
            assertThat(reload(settings).text()).contains("mme.api.tokens[2].token-file is empty");

            assertThat(service.api().get("/api/v1/peers").status()).isEqualTo(401);
            assertThat(as("host").get("/api/v1/events").status()).isEqualTo(200);
        } finally {
            Files.writeString(hostToken, "host-s3cret");
            Files.writeString(file, settings);
        }
    }
}
