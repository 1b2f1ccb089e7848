package org.mmeengine.app.service.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Programs;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.app.service.SharedService;

/** Runs docs/examples/host.py. */
@ExtendWith(SharedService.class)
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("deep")
class ReferenceHostTest {
    private final LocalService service;
    private final List<String> ues =
            Stream.generate(() -> Api.newUe().toString()).limit(10).toList();

    @TempDir
    Path folder;

    ReferenceHostTest(LocalService service) {
        this.service = service;
    }

    @AfterEach
    void forgetItsReader() throws Exception {
        service.api().send("DELETE", "/api/v1/consumers/example-host");
    }

    private List<String> run(String url) throws Exception {
        Stream<String> options =
                Stream.of("../docs/examples/host.py", "--url=" + url, "--state=" + folder.resolve("host.db"));
        return Programs.output("python3", Stream.concat(options, ues.stream()).toArray(String[]::new))
                .lines()
                .toList();
    }

    private void rewind(String... statements) throws Exception {
        try (Connection state = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("host.db"));
                Statement sql = state.createStatement()) {
            for (String statement : statements) {
                sql.execute(statement);
            }
        }
    }

    @Test
    void itHandsEachCallOverOnceThroughCutsARestartAndAGap() throws Exception {
        Api api = service.api();
        List<String> completed = ues.stream().map(ue -> ue + " srvcc-completed").toList();
        long before =
                api.get("/api/v1/events?after=latest").json().get("lastId").asLong();
        try (UnreliableProxy proxy = new UnreliableProxy(2, 0.1).leadTo(service.port())) {
            assertThat(run(proxy.url())).isEqualTo(completed);
            assertThat(proxy.cutRequests.get() + proxy.cutAnswers.get()).isPositive();
        }

        // As if it had died once the commands had left, before it stored any answer or event.
        String[] died = {
            "UPDATE calls SET attempt = NULL, outcome = NULL", "DELETE FROM outcomes", "UPDATE place SET id = " + before
        };
        rewind(died);
        assertThat(run(api.base)).isEqualTo(completed);
        assertThat(api.get("/api/v1/events?after=" + before).json().get("events"))
                .filteredOn(event -> ues.contains(event.path("ue").asText()))
                .hasSize(2 * ues.size());

        // After a gap, it finds the outcomes that are still kept, and owns up to one that is not.
        rewind(
                "UPDATE calls SET outcome = NULL",
                "UPDATE calls SET attempt = 'gone' WHERE ue = '" + ues.get(0) + "'",
                "DELETE FROM outcomes",
                "UPDATE place SET id = 1");
        assertThat(run(api.base)).startsWith(ues.get(0) + " unknown").containsAll(completed.subList(1, 10));
    }
}
