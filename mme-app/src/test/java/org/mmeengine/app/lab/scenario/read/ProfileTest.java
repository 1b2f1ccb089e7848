package org.mmeengine.app.lab.scenario.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.run.Simulator;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

class ProfileTest {
    private static Profile read(String text) {
        return Profile.read(text.replace(";", "\n").getBytes(UTF_8));
    }

    @Test
    void itsValuesReachTheWireInAFileThatNamesTheDefaults() {
        Profile profile = read(
                "imsis: 262010000000007;stnSr: 4917000;targets: {utran: {plmn: 262-01, lac: 7, rncId: 9}};containers: {utran: 00c0ffee}");
        Scenario scenario = ScenarioReader.read("""
                mscs: [msc]
                steps:
                  - host -> mme: start-srvcc
                  - mme -> msc: ps-to-cs-request
                    with: {imsi: 001010123456789}
                remains: any
                """.getBytes(UTF_8), NodeAssignment.of(profile));

        RunResult outcome = Simulator.inMemory(ChartRuntime.COMPILED, 1).run(scenario);

        assertThat(outcome.failure()).isNull();
        assertThat(outcome.capture()
                        .get(outcome.capture().size() - 1)
                        .datagram()
                        .payload()
                        .toString())
                .contains(
                        "0100080062020100000000f7",
                        "3300050091947100f0",
                        "340005000400c0ffee",
                        "3900070062f21000070009");
    }

    @Test
    void rangesKeepTheirZerosAndComeRoundAgain() {
        Imsis imsis =
                read("imsis: [001010000000009-001010000000010, 26201000001]").imsis();

        assertThat(IntStream.range(0, 4).mapToObj(i -> imsis.get(i).toString()))
                .containsExactly(
                        "imsi-001010000000009", "imsi-001010000000010", "imsi-26201000001", "imsi-001010000000009");
    }

    @Test
    void theManualsExampleIsRead() throws IOException {
        assertThat(Profile.read(Bundled.profile().getBytes(UTF_8)).imsis().size())
                .isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            version: 2;other: 1                                   | 1: version 2 needs a later release
            stnsr: 1                                              | 1: 'stnsr' is unknown; did you mean stnSr?
            imsis: [001010000000002-001010000000001]              | 1: imsis must have ranges that run upwards
            imsis: [001010000000001, 001010000000001]             | 1: imsis must have each IMSI once
            imsis: []                                             | 1: imsis must have 1 to
            patience: 3                                           | 1: patience must be a whole number with a unit
            targets: {utran: {plmn: 00101, lac: 1, rncId: 1}}     | 1: plmn must be MCC-MNC
            release: 7                                            | 1: release must be 8 to 99
            msisdn: 1;targets: {utran: {plmn: 001-01, lac: 1}}    | 2: targets.utran
            targets: {geran: {plmn: 001-01, lac: 1, rncId: 1}}    | 1: targets.geran needs a cellId
            """)
    void aMistakeIsNamedAtItsLine(String text, String mistake) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOfSatisfying(
                        ScenarioException.class,
                        e -> assertThat(e.all())
                                .singleElement()
                                .satisfies(only -> assertThat(only.line() + ": " + only.getMessage())
                                        .startsWith(mistake)));
    }
}
