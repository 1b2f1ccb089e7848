package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.app.Cli;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.lab.scenario.run.driver.ProgramDriver;
import org.mmeengine.app.lab.scenario.run.driver.Refusal;
import org.mmeengine.model.UeId;

class LabOptionsTest {
    private static final String DEMO = Bundled.path("demo/1-srvcc.yaml");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run DEMO --external 127.0.0.1:9                              | --external must be NODE=ENDPOINT
            run DEMO --external mcs=127.0.0.1:9                          | names mcs, but the nodes of the files are mme, msc
            run DEMO --external msc=127.0.0.1:0                          | is not the address and port of one node
            run DEMO --external msc=127.0.0.1:9 --bind mme=[::1]:0       | must both be IPv4, or both IPv6
            run DEMO --external msc=127.0.0.1:9 --transport memory       | --external needs UDP
            run DEMO --external msc=127.0.0.1:9 --on-command true        | go with one --external MME
            run DEMO --bind mme=127.0.0.1:0                              | --bind goes with --external
            run DEMO --profile DEMO                                      | 1-srvcc.yaml:2: 'title' is unknown
            check mme --at 127.0.0.1:9 --on-command ./absent             | --on-command must name one executable file
            check mme --at 127.0.0.1:9 --host localhost:8080             | --host must be a URL
            check msc --at 127.0.0.1:9 --bind 127.0.0.1:9                | is given for two nodes
            load --msc 127.0.0.1:9 --baseline                            | --baseline does not go with --msc
            peer msc --bind 127.0.0.1:0 --fault no-eco                   | --fault must be one of no-echo,
            load --hold 1s                                               | --hold goes with --msc
            """)
    void aWrongCallIsNamedBeforeAnythingIsSent(String call, String problem) {
        Cli run = Cli.run(call.replace("DEMO", DEMO).split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(problem);
    }

    @Test
    void silenceGivesStatus2AndAReport(@TempDir Path folder) throws IOException {
        Path profile = Files.writeString(folder.resolve("lab.yaml"), "patience: 30ms");
        try (DatagramSocket silent = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Cli run = Cli.run(
                    "check",
                    "hrpd",
                    "--at",
                    "127.0.0.1:" + silent.getLocalPort(),
                    "--profile",
                    profile.toString(),
                    "--report",
                    folder.toString());

            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("nothing answers at 127.0.0.1:");
            assertThat(folder.resolve("junit.xml"))
                    .content()
                    .contains("failures=\"1\"", "<skipped message=\"line 1: the node does not answer");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aProgramGetsTheCommandAsJsonWithNoShellBetween(@TempDir Path folder) throws IOException {
        Path program = Files.writeString(folder.resolve("a trigger; $x"), "#!/bin/sh\ncat > \"$0.json\"\nexit 3\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();

        Refusal refusal = new ProgramDriver(program.toString(), Duration.ofMinutes(1))
                .give(
                        UeId.parse("imsi-001010123456789"),
                        "cancel-srvcc",
                        JsonNodeFactory.instance.objectNode().put("srvccCause", 2));

        assertThat(refusal.message()).endsWith("exited with 3");
        assertThat(Path.of(program + ".json"))
                .hasContent("{\"type\":\"cancel-srvcc\",\"ue\":\"imsi-001010123456789\",\"srvccCause\":2}");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aProgramThatNeitherReadsNorEndsIsKilled(@TempDir Path folder) throws IOException {
        Path program = Files.writeString(folder.resolve("stuck"), "#!/bin/sh\nexec sleep 600\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();

        assertThatThrownBy(() -> new ProgramDriver(program.toString(), Duration.ofMillis(50))
                        .give(
                                UeId.parse("imsi-001010123456789"),
                                "hrpd-uplink",
                                JsonNodeFactory.instance.objectNode().put("container", "00".repeat(60_000))))
                .hasMessageEndingWith("did not end in 50ms, and was killed");
    }
}
