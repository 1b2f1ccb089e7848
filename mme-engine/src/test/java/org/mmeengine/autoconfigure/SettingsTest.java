package org.mmeengine.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.AccessNode;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Msc;
import org.mmeengine.api.S101Settings;
import org.mmeengine.api.SvSettings;
import org.mmeengine.model.Endpoint;
import org.mmeengine.reliability.Logs;
import org.mmeengine.transport.InMemoryNetwork;
import org.mmeengine.transport.Transport;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class SettingsTest {
    private static final ApplicationContextRunner ON =
            Hosts.PLAIN.withPropertyValues("mme.sv.bind=127.0.0.1:0", "mme.runtime=compiled");

    private static ApplicationContextRunner withEnvironment(Map<String, Object> variables) {
        return Hosts.PLAIN.withInitializer(context -> context.getEnvironment()
                .getPropertySources()
                .replace("systemEnvironment", new SystemEnvironmentPropertySource("systemEnvironment", variables)));
    }

    private static void assertStops(ApplicationContextRunner host, String message) {
        host.run(context -> assertThat(new StartFailure.Analyzer()
                        .analyze(context.getStartupFailure())
                        .getDescription())
                .startsWith(message));
    }

    @Test
    void theDefaultsAreThoseOfTheBuilders() {
        Hosts.PLAIN
                .withPropertyValues(
                        "mme.sv.bind=127.0.0.1",
                        "mme.s101.bind=127.0.0.1",
                        "mme.sv.mscs[0].address=127.0.0.2",
                        "mme.s101.access-nodes[0].address=127.0.0.3")
                .withBean(Transport.class, () -> new InMemoryNetwork(1))
                .run(context -> {
                    MmeProperties mme = context.getBean(MmeProperties.class);
                    assertThat(new EngineSettings(mme, Endpoint::lookUp, null).sv(mme.sv()))
                            .isEqualTo(SvSettings.builder()
                                    .mscs(List.of(Msc.at("127.0.0.2")))
                                    .build());
                    assertThat(new EngineSettings(mme, Endpoint::lookUp, null).s101(mme.s101()))
                            .isEqualTo(S101Settings.builder()
                                    .accessNodes(List.of(AccessNode.at("127.0.0.3")))
                                    .build());
                    assertThat(EngineSettings.limits(mme.limits()))
                            .isEqualTo(Limits.builder().build());
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mme.sv.max-send=3              | mme.sv.max-send is not a setting; did you mean mme.sv.max-sends?
            mme.sv.max.sends=3             | mme.sv.max.sends is not a setting; did you mean mme.sv.max-sends?
            mme.sv.mscs[2].adress=::1      | mme.sv.mscs[2].adress is not a setting; did you mean mme.sv.mscs[2].address?
            mme.sv.mscs=127.0.0.2          | mme.sv.mscs is not a setting; did you mean mme.sv.mscs[0].address?
            mme.sv.n3=3                    | mme.sv.n3 is not a setting; did you mean mme.sv.max-sends?
            mme.s101.n3-requests=3         | mme.s101.n3-requests is not a setting; did you mean mme.s101.max-sends?
            mme.rate=3                     | mme.rate is not a setting; did you mean mme.limits.rate?
            mme.sv.state-dir=a             | mme.sv.state-dir is not a setting; did you mean mme.state-dir?
            mme.server.port=8081           | mme.server.port is not a setting; did you mean server.port?
            sv.mscs[1].address=127.0.0.2   | sv.mscs[1].address is not a setting; did you mean mme.sv.mscs[1].address? In YAML
            mme.sv.t3=1                    | mme.sv.t3 must be a whole number with a unit
            mme.sv.t3=0s                   | mme.sv.t3 must be 1ms to 24h
            mme.shutdown-timeout=-1s       | mme.shutdown-timeout must be a whole number with a unit
            mme.sv.max-sends=many          | mme.sv.max-sends must be a whole number
            mme.sv.max-sends=0             | mme.sv.max-sends must be 1 to 20, not 0
            mme.sv.location-report=perhaps | mme.sv.location-report must be true or false
            mme.runtime=fast               | mme.runtime must be spring or compiled
            mme.sv.bind=localhost:2123     | mme.sv.bind is not valid: address must be an IPv4 or IPv6 address
            mme.sv.bind=0.0.0.0:0          | mme.sv.advertise must name an address
            mme.sv.mscs[0].weight=2        | mme.sv.mscs[0].address is required
            mme.trusted-networks=::1,::/129| mme.trusted-networks[1] is not valid: prefixLength must be 0 to 128
            mme.limits.reserved-percent=101| mme.limits.reserved-percent must be 0 to 100
            mme.s101.access-nodes[0].address=127.0.0.3 | mme.s101.bind is required
            """)
    void aBadSettingStopsTheStartWithItsNameAndTheMend(String setting, String message) {
        assertStops(ON.withPropertyValues(setting), message);
    }

    @Test
    void nothingIsSuggestedWhenNoSettingIsNear() {
        ON.withPropertyValues("mme.sv.ip=127.0.0.1")
                .run(context -> assertThat(context).getFailure().hasMessage("mme.sv.ip is not a setting"));
    }

    @Test
    void twoSpellingsOfOneSettingAreNotLeftToChance() {
        assertStops(
                ON.withPropertyValues("mme.sv.max-sends=2", "mme.sv.maxSends=4"), "mme.sv.max-sends is given twice");
    }

    @Test
    void aHostKeepsKeysOfItsOwnThatLookLikeOursWithoutTheRoot() {
        ON.withPropertyValues("runtime=jvm", "limits.rate=1", "sv.t3=2s", "mme.sv.t3=${sv.t3}")
                .run(context -> assertThat(
                                context.getBean(MmeProperties.class).sv().t3())
                        .hasSeconds(2));
    }

    @Test
    void aStartWithNoPeerWarns() {
        ApplicationContextRunner host = ON.withBean(Transport.class, () -> new InMemoryNetwork(1));
        assertThat(Logs.during(() -> host.run(context -> {})).toString()).contains("[WARN] No peer is set");
        assertThat(Logs.during(() -> host.withPropertyValues("mme.sv.mscs[0].address=127.0.0.2")
                                .run(context -> {}))
                        .toString())
                .doesNotContain("No peer");
    }

    @Test
    void aMisspeltBindDoesNotJustLeaveTheEngineOff() {
        assertStops(
                Hosts.PLAIN.withPropertyValues("mme.sv.bnid=127.0.0.1"),
                "mme.sv.bnid is not a setting; did you mean mme.sv.bind?");
    }

    @Test
    void aGroupWithAllItsSettingsCommentedOutHasTheDefaults() {
        Hosts.PLAIN
                .withPropertyValues("mme.limits=")
                .run(context -> assertThat(
                                context.getBean(MmeProperties.class).limits().rate())
                        .isEqualTo(Limits.builder().build().rate()));
    }

    @Test
    void aSectorThatYamlMadeANumberOfIsRefused() {
        assertStops(
                Hosts.PLAIN.withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new MapPropertySource("yaml", Map.of("mme.s101.access-nodes[0].sectors[0]", 8)))),
                "mme.s101.access-nodes[0].sectors[0] must be in quotes");
    }

    @ParameterizedTest
    @CsvSource({
        "MME_SV_MAXSEND,MME_SV_MAXSENDS",
        "MME_STATE_DIRS,MME_STATEDIR",
        "MME_SV_MSCS_1_ADDR,MME_SV_MSCS_1_ADDRESS"
    })
    void aMisspeltVariableStopsTheStart(String variable, String mend) {
        assertStops(withEnvironment(Map.of(variable, "1")), variable + " is not a setting; did you mean " + mend + "?");
    }

    @Test
    void variablesAreReadInBothSpellingsAndUnrelatedOnesAreLeftAlone() {
        withEnvironment(Map.of(
                        "MME_HOME",
                        "/opt/mme",
                        "MME_SV_SERVICE_HOST",
                        "127.0.0.1",
                        "MME_SV_PORT",
                        "udp://127.0.0.1:2123",
                        "MME_SV_PORT_2123_UDP_PROTO",
                        "udp",
                        "MME_SV_MAX_SENDS",
                        "4",
                        "MME_S101_MAXSENDS",
                        "5",
                        "MME_S101_ACCESS_NODES_0_ADDRESS",
                        "127.0.0.3",
                        "MME_SV_MSCS_0_AREAS",
                        "001-01,001-02"))
                .run(context -> {
                    MmeProperties mme = context.getBean(MmeProperties.class);
                    assertThat(mme.sv().maxSends()).isEqualTo(4);
                    assertThat(mme.sv().mscs().get(0).areas()).containsExactly("001-01", "001-02");
                    assertThat(mme.s101().maxSends()).isEqualTo(5);
                    assertThat(mme.s101().accessNodes().get(0).address()).isEqualTo("127.0.0.3");
                });
    }

    @ConfigurationProperties("mme.s1ap")
    static final class HostsOwn {}

    @Test
    void aHostMayHaveItsOwnGroupUnderThePrefix() {
        Hosts.PLAIN
                .withBean(HostsOwn.class)
                .withPropertyValues("mme.s1ap.port=36412")
                .run(context -> assertThat(context).hasNotFailed());
    }

    @Test
    void aTakenPortIsExplained() throws IOException {
        try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String bind = "127.0.0.1:" + taken.getLocalPort();
            assertStops(ON.withPropertyValues("mme.sv.bind=" + bind), "cannot bind UDP " + bind);
        }
    }

    @Test
    void anIdeIsToldOfTheSettings() throws IOException {
        assertThat(Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
                .contains("\"mme.sv.max-sends\"", "All transmissions of a request", "\"defaultValue\": \"25s\"");
    }
}
