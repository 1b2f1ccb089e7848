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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.model.UeId;

/** One state folder through its life, as a start takes a second. {@link EnduranceIT} has the kills. */
@Timeout(120)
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
            assertThat(api.get("/actuator/health/readiness").status()).isEqualTo(200);
        }
        awaitMetric(api, "mme_store_state{state=\"working\"} 1");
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
