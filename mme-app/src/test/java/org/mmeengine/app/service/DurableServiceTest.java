package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Browser;
import org.mmeengine.model.UeId;
import org.springframework.util.FileSystemUtils;

/** One state folder through its life, as a start takes a second. {@link EnduranceIT} has the kills. */
@Timeout(120)
@Tag("deep")
class DurableServiceTest {
    private final UeId ue = Api.newUe();

    @TempDir
    Path state;

    private String[] flags() {
        return new String[] {"--mme.durable=true", "--mme.state-dir=" + state};
    }

    private Api.Answer start(Api api) throws Exception {
        return api.send(
                "POST",
                "/api/v1/ues/" + ue + "/start-srvcc",
                HttpRequest.BodyPublishers.ofString(Api.START),
                "Content-Type",
                "application/json",
                "Idempotency-Key",
                "once");
    }

    @Test
    void aWholeStoreCarriesOverAndAnyOtherIsOwnedUpTo() throws Exception {
        Api.Answer accepted;
        JsonNode unread;
        long confirmed;
        try (LocalService service = LocalService.start(flags())) {
            Api api = service.api();
            accepted = start(api);
            confirmed = api.expect(ue, "srvcc-prepared").get("id").asLong();
            api.expect(ue, "srvcc-completed");
            unread = api.get("/api/v1/events?consumer=a&after=" + confirmed).json();
            assertThat(unread.get("events")).hasSize(1);
        }
        try (LocalService service = LocalService.start(flags())) {
            Api api = service.api();
            assertThat(start(api)).isEqualTo(accepted);
            assertThat(api.get("/api/v1/events?consumer=a").json()).isEqualTo(unread);
            assertThat(api.get("/api/v1/attempts/"
                                    + accepted.json().get("attempt").asText())
                            .text())
                    .contains(ue.toString(), "PS to CS Complete Acknowledge");
            assertThat(api.get("/actuator/prometheus").text()).contains("mme_records_dropped_total 0");
            whileTheStoreCannotBeWrittenTo(api);
        }

        // As after a power cut: the last commits were not synced, and were made in another boot.
        Files.writeString(state.resolve("state.witness"), "1 another-boot\n");
        try (LocalService service = LocalService.start(flags())) {
            Api.Answer gap = service.api().get("/api/v1/events?consumer=a&after=" + confirmed);
            assertThat(gap.status()).isEqualTo(410);
            assertThat(gap.json().get("reason").asText()).isEqualTo("restarted");
        }

        // The format's version is SQLite's user_version, at octet 60, and the first octets name the kind of file.
        assertRefused(60, "has format version 9, from a newer release; run that release");
        assertRefused(0, "is damaged");
    }

    private void whileTheStoreCannotBeWrittenTo(Api api) throws Exception {
        try (Connection other = DriverManager.getConnection("jdbc:sqlite:" + state.resolve("state.db"));
                Statement sql = other.createStatement()) {
            sql.execute("BEGIN IMMEDIATE");
            assertThat(api.get("/api/v1/events?consumer=b&after=latest").status())
                    .isEqualTo(200);
            api.srvcc(Api.newUe());
            awaitMetric(api, "mme_store_state{state=\"behind\"} 1");
            assertThat(store(api)).isEqualTo("behind");
            assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(200);
        }
        awaitMetric(api, "mme_store_state{state=\"working\"} 1");
        assertThat(store(api)).isEqualTo("working");
    }

    private static String store(Api api) throws Exception {
        return api.get("/api/v1/status").json().get("store").asText();
    }

    @ParameterizedTest
    @CsvSource({
        "continue, behind, 200, 'In service, but the store is behind', a crash would lose them",
        "hold, held, 503, Out of service: the store is held, calls are held"
    })
    void theStatusTheProbeAndTheConsoleTellAFailedStoresState(
            String onFailure, String named, int readiness, String header, String line) throws Exception {
        try (LocalService service = LocalService.start(
                        "--mme.durable=true",
                        "--mme.state-dir=" + state,
                        "--mme.store.on-failure=" + onFailure,
                        "--mme.store.stall-timeout=100ms");
                Connection other = DriverManager.getConnection("jdbc:sqlite:" + state.resolve("state.db"));
                Statement sql = other.createStatement()) {
            Api api = service.api();
            sql.execute("BEGIN IMMEDIATE");
            api.get("/api/v1/events?consumer=b&after=latest");
            awaitMetric(api, "mme_store_state{state=\"" + named + "\"} 1");
            assertThat(store(api)).isEqualTo(named);
            assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(readiness);
            var browser = Browser.start();
            try {
                browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
                browser.get(api.base + "/");
                Browser.await(browser, "status", header);
                Browser.await(browser, "store", line);
            } finally {
                browser.quit();
            }
        }
    }

    @Test
    void aReaderThatIsAheadOfARestoredBackupGetsAGapAndThenEveryEvent(@TempDir Path backup) throws Exception {
        int counter;
        try (LocalService service = LocalService.start(flags())) {
            Api api = service.api();
            api.command(ue, "hrpd-uplink", "{\"sectorId\": \"" + "00".repeat(16) + "\", \"container\": \"01\"}");
            api.get("/api/v1/events?consumer=host&after="
                    + api.expect(ue, "hrpd-downlink").get("id"));
            counter = api.get("/api/v1/status").json().get("restartCounter").asInt();
        }
        FileSystemUtils.copyRecursively(state, backup);
        long read;
        try (LocalService service = LocalService.start(flags())) {
            read = service.api().srvcc(Api.newUe()).get("id").asLong();
            assertThat(service.api().get("/api/v1/events?after=" + (read + 100)).status())
                    .as("a mistyped id")
                    .isEqualTo(410);
            assertThat(service.api().get("/api/v1/ues/" + ue).status()).isEqualTo(200);
        }
        String[] restored = {"--mme.durable=true", "--mme.state-dir=" + backup};
        try (LocalService service = LocalService.start(restored)) {
            Api api = service.api();
            Api.Answer gap = api.get("/api/v1/events?consumer=host&after=" + read);
            assertThat(gap.status()).isEqualTo(410);
            assertThat(gap.json().get("reason").asText()).isEqualTo("restarted");
            assertThat(api.expect(ue, "hrpd-session-ended").get("id").asLong()).isGreaterThan(read);
            while (api.get("/api/v1/status").json().get("restartCounter").asInt() == counter) {
                Thread.onSpinWait();
            }
            api.srvcc(Api.newUe());
            assertThat(api.get("/api/v1/events?consumer=host&after=0").json().get("events"))
                    .hasSize(3);
        }
        try (LocalService service = LocalService.start(restored)) {
            assertThat(service.api().get("/api/v1/events?after=" + read).text()).contains("\"restarted\"");
            assertThat(service.api().get("/api/v1/events?consumer=host").json().get("events"))
                    .hasSize(3);
        }
    }

    private static void awaitMetric(Api api, String line) throws Exception {
        while (!api.get("/actuator/prometheus").text().contains(line)) {
            Thread.onSpinWait();
        }
    }

    private void assertRefused(int offset, String cause) throws Exception {
        Path store = state.resolve("state.db");
        byte[] changed =
                ByteBuffer.wrap(Files.readAllBytes(store)).putInt(offset, 9).array();
        Files.write(store, changed);
        StartTest.assertStops("cannot keep the state: " + store + " " + cause, flags());
        assertThat(store).hasBinaryContent(changed);
    }
}
