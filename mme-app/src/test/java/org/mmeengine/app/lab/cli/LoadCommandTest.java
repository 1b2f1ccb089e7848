package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.Cli;

/** What the command reports, never how fast it was. */
@Tag("deep")
class LoadCommandTest {
    private static JsonNode load(String options) throws IOException {
        Cli run = Cli.run(("load --json --duration 150ms --warm-up 0 " + options).split(" "));
        assertThat(run.status()).as(run.err()).isZero();
        return new ObjectMapper().readTree(run.out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--transport udp --runtime compiled --hrpd 20",
                "--transport memory --runtime spring --window 4",
                "--transport memory --runtime compiled --rate 1000 --dns"
            })
    void handoversCompleteBesideTheBaseline(String options) throws IOException {
        JsonNode report = load(options + " --baseline");

        assertThat(report.get("completed").asLong()).isPositive();
        assertThat(List.of(
                        report.get("failed").asLong(),
                        report.get("baselineFailed").asLong(),
                        report.path("statemachineAloneFailed").asLong()))
                .containsOnly(0L);
        assertThat(report.fieldNames())
                .toIterable()
                .contains("handoversPerSecond", "baselinePerSecond", "latencyMicros");
        assertThat(report.has("statemachineAlonePerSecond")).isEqualTo(options.contains("spring"));
        assertThat(report.has("plainRatio")).isEqualTo(options.contains("--dns"));
    }

    @Test
    void anOverloadIsReportedBesideTheCapacity() throws IOException {
        JsonNode report = load("--transport memory --runtime compiled --overload 1.5");

        assertThat(report.get("capacityFailed").asLong()).isZero();
        assertThat(report.get("capacityRatio").asDouble()).isPositive();
    }

    @Test
    void lostHandoversAreReportedAsFailed() throws IOException {
        JsonNode report = load("--transport memory --runtime compiled --loss 1 --window 7");

        assertThat(report.get("completed").asLong()).isZero();
        assertThat(report.get("failed").asLong()).isGreaterThanOrEqualTo(7);
    }

    @Test
    void sessionsAreCountedInTheEngineAndEndWithTheirAccessNode() throws IOException {
        JsonNode report = load("--transport memory --runtime compiled --sessions 200 --restart");

        assertThat(report.get("sessions").asInt()).isEqualTo(200);
        assertThat(report.get("sessionsLeft").asInt()).isZero();
    }

    @Test
    void whatIsNotAdmittedIsReportedAsFailed() throws IOException {
        JsonNode report = load("--transport memory --runtime compiled --admit 1");

        assertThat(report.get("completed").asLong()).isPositive();
        assertThat(report.get("failed").asLong())
                .isGreaterThanOrEqualTo(62)
                .isEqualTo(report.get("refused").asLong());
    }

    @Test
    void emergencyCallsHaveFiguresOfTheirOwnAlsoOnDisk() throws IOException {
        JsonNode report = load("--transport memory --runtime compiled --rate 200 --emergency 0.25 --durable");

        assertThat(report.get("failed").asLong()).isZero();
        assertThat(report.at("/emergency/completed").asLong())
                .isEqualTo(report.get("completed").asLong() / 4);
        assertThat(report.at("/emergency/latencyMicros").has("p99")).isTrue();
    }

    @Test
    void emergencyCallsGetTheReservedRoom() throws IOException {
        JsonNode report = load("--transport memory --runtime compiled --admit 100 --window 2000 --emergency 0.001");

        assertThat(report.get("refused").asLong()).isPositive();
        assertThat(report.at("/emergency/completed").asLong()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"--loss,1.5", "--rate,0", "--overload,0.5", "--duration,5", "--duration,0", "--transport,tcp"})
    void aWrongOptionIsNamed(String option, String value) {
        Cli run = Cli.run("load", option, value);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(option);
    }

    @Test
    void theHelpSetsTheOptionsForARealMscApart() {
        assertThat(Cli.run("load", "--help").out())
                .containsSubsequence(
                        "To load a real MSC:",
                        "--subscribers",
                        "For both uses:",
                        "--rate",
                        "without --msc:",
                        "--baseline");
    }
}
