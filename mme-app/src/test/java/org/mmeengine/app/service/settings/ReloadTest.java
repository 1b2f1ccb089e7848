package org.mmeengine.app.service.settings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.service.Api;
import org.mmeengine.app.service.LocalService;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.UeId;
import org.mmeengine.testkit.MscBehaviour;
import org.mmeengine.testkit.SimulatedMsc;
import org.mmeengine.transport.Transport;
import org.mmeengine.transport.UdpTransport;

/** A service whose settings file names the MSC north, with the MSC south at hand. Its access node is simulated. */
@Timeout(120)
@Tag("deep")
class ReloadTest {
    private static Transport udp;
    private static SimulatedMsc north;
    private static SimulatedMsc south;
    private static Path file;
    private static LocalService service;

    private final Api api = service.api();

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        udp = new UdpTransport();
        MscBehaviour slow = MscBehaviour.builder()
                .responseDelay(Duration.ofMillis(30))
                .completeAfter(Duration.ofMillis(100))
                .build();
        north = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0")).behave(slow);
        south = SimulatedMsc.start(udp, Endpoint.parse("127.0.0.1:0")).behave(slow);
        file = Files.writeString(folder.resolve("mme.yaml"), settings("{address: NORTH, name: north}"));
        service = LocalService.start("--spring.config.location=" + file);
    }

    @AfterAll
    static void stop() {
        service.close();
        udp.close();
    }

    private static String settings(String mscs) {
        return "mme.sv.mscs: ["
                + mscs.replace("NORTH", "'" + north.endpoint() + "'").replace("SOUTH", "'" + south.endpoint() + "'")
                + "]\n";
    }

    private Api.Answer reload(String settings) throws Exception {
        Files.writeString(file, settings);
        return api.send("POST", "/api/v1/reload");
    }

    @BeforeEach
    void northAlone() throws Exception {
        Api.Answer answer = reload(settings("{address: NORTH, name: north}"));
        assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    }

    @Test
    void aReloadSaysWhatChangedAndTheSelectionFollows() throws Exception {
        String both = settings(
                "{address: NORTH, name: north, imsi-hash: ['0-499']}, {address: SOUTH, name: south, priority: 1}");

        assertThat(reload(both + "mme.trusted-networks: [127.0.0.0/8]").json().get("changes"))
                .extracting(JsonNode::asText)
                .containsExactly(
                        "changed MSC " + north.endpoint() + " (north)",
                        "added MSC " + south.endpoint() + " (south)",
                        "changed mme.trusted-networks");
        assertThat(api.send("POST", "/api/v1/reload").text()).isEqualTo("{\"changes\":[]}");
        assertThat(api.get("/api/v1/peers").json().findValuesAsText("role"))
                .containsExactly("msc", "msc", "access-node");

        String route = "/api/v1/selection?plmn=001-01&lac=0x1234&rncId=2748&ue=imsi-00101012345";
        assertThat(api.get(route + "1230").json().get("mscs").findValuesAsText("name"))
                .containsExactly("north", "south");
        JsonNode other = api.get(route + "6789").json();
        assertThat(other.get("imsiHash").asInt()).isEqualTo(678);
        assertThat(other.at("/mscs/0/name").asText()).isEqualTo("south");
        assertThat(api.get(route + "6789&rac=256").json().get("field").asText()).isEqualTo("rac");
        assertThat(api.get("/api/v1/selection").json().get("field").asText()).isEqualTo("ue");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mme.sv.t3: 2s                  | mme.sv.t3 can change only by a restart
            mme.store.password: s3cret     | mme.store.password can change only by a restart
            logging.level.root: debug      | logging.level.root can change only by a restart
            mme.sv.t4: 2s                  | mme.sv.t4 is not a setting
            mme.trusted-networks: [nearby] | mme.trusted-networks[0] is not valid
            token: s3cret: x               | line 2 of the settings file is not YAML
            """)
    void aFileThatCannotBeTakenWholeChangesNothing(String line, String cause) throws Exception {
        Api.Answer answer = reload(settings("{address: SOUTH, name: south}") + line);

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.json().get("detail").asText()).startsWith(cause);
        assertThat(answer.text()).doesNotContain("s3cret");
        assertThat(api.get("/api/v1/peers").json().findValuesAsText("name")).containsExactly("north");
    }

    @Test
    void anEmptyFileDoesNotTakeAllPeersAway() throws Exception {
        assertThat(reload("").json().get("detail").asText()).startsWith("no peer would be left");
    }

    @Test
    void reloadsUnderLoadFailNoCall() throws Exception {
        AtomicBoolean reloading = new AtomicBoolean(true);
        Api host = service.api();
        FutureTask<Integer> load = new FutureTask<>(() -> {
            int calls = 0;
            while (reloading.get()) {
                Set<UeId> ues = new HashSet<>();
                for (int i = 0; i < 40; i++) {
                    UeId ue = Api.newUe();
                    host.command(ue, "start-srvcc", Api.START);
                    ues.add(ue);
                }
                for (UeId ue : ues) {
                    host.expect(ue, "srvcc-prepared");
                    host.expect(ue, "srvcc-completed");
                    calls++;
                }
            }
            return calls;
        });
        new Thread(load).start();
        try {
            for (int round = 0; !load.isDone() && (round < 10 || !bothHaveTakenCalls()); round++) {
                String only = round % 2 == 0 ? "{address: SOUTH, name: south}" : "{address: NORTH, name: north}";
                assertThat(reload(settings(only)).json().get("changes")).hasSize(2);
            }
        } finally {
            reloading.set(false);
        }

        assertThat(load.get()).isPositive();
        assertThat(north.problems()).isEmpty();
        assertThat(south.problems()).isEmpty();
        northAlone();
        assertThat(api.get("/api/v1/attempts?limit=1&peer=north")
                        .json()
                        .at("/attempts/0/peers/0")
                        .asText())
                .isEqualTo(north.endpoint().toString());
    }

    private boolean bothHaveTakenCalls() throws Exception {
        return !api.get("/api/v1/attempts?limit=1&peer=" + north.endpoint())
                        .json()
                        .get("attempts")
                        .isEmpty()
                && !api.get("/api/v1/attempts?limit=1&peer=" + south.endpoint())
                        .json()
                        .get("attempts")
                        .isEmpty();
    }
}
