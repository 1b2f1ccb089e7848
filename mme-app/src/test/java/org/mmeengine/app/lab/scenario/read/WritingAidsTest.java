package org.mmeengine.app.lab.scenario.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.app.lab.scenario.Bundled;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.run.Simulator;

class WritingAidsTest {
    @Test
    void allMistakesComeInOneRunEachAtItsLine() {
        String file = """
                titel: x
                settings: {mme.sv.t3: 1, mme.sv.max-sends: 0}
                mscs: [msc]
                steps:
                  - host -> mme: start-srvc
                  - host -> mme: start-srvcc
                    with:
                      container: xyz
                      target: {lac: 70000}
                  - msc -> mme: ps-to-cs-response
                    with: {cause: context-not-fund}
                  - repeat: 3
                    steps: [{wait: soon}]
                  - wait: 1s
                """;

        assertThatThrownBy(() -> Bundled.read(file)).isInstanceOfSatisfying(ScenarioException.class, e -> {
            assertThat(e.all()).map(ScenarioException::line).containsExactly(1, 2, 2, 5, 8, 9, 11, 13);
            assertThat(e.all().get(6)).hasMessageContaining("did you mean context-not-found?");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            settings: {mme.sv.dns.servers: [127.0.0.1]};zone: {};steps: [{wait: 1s}] | 'mme.sv.dns.servers' is unknown
            settings: {mme.sv.dns.name: lai};steps: [{wait: 1s}]                     | mme.sv.dns.name needs a zone
            steps: [{dns: silent}]                                                   | dns needs a zone
            zone: {a.example: [{srv: b.example, order: 1}]};steps: [{wait: 1s}]      | naptr is needed for order
            steps: [{crash: mme, powerCut: true}]                                    | powerCut needs a store
            mscs: [msc];steps: [{crash: msc}]                                        | crash is for an MME
            """)
    void dnsAndCrashesNeedWhatTheyRestOn(String row, String mistake) {
        assertThatThrownBy(() -> Bundled.readRow(row)).hasMessageStartingWith(mistake);
    }

    @Test
    void aCrashThatNoCommitSetsOffFailsTheRun() {
        Scenario scenario = Bundled.readRow(
                "settings: {mme.durable: true};steps: [{wait: 1s}, {crash: mme, when: after-commit}, {state: none}]");

        assertThat(Simulator.inMemory(ChartRuntime.COMPILED, 1)
                        .run(scenario)
                        .failure()
                        .problem())
                .isEqualTo("the crash of line 2 did not happen");
    }

    @Test
    void aCauseMayBeGivenByItsName() {
        Scenario scenario = Bundled.read("""
                mscs: [msc]
                steps:
                  - host -> mme: start-srvcc
                  - mme -> msc: ps-to-cs-request
                  - msc -> mme: ps-to-cs-response
                    with: {cause: request-rejected, srvccCause: No radio resources in target cell}
                  - mme -> host: srvcc-failed
                    with: {cause: request-rejected, srvccCause: 7}
                """);

        assertThat(((ScenarioStep.Send) scenario.steps().get(2)).datagram().toString())
                .endsWith("020002005e00" + "3800010007");
        assertThat(Simulator.inMemory(ChartRuntime.COMPILED, 1).run(scenario).failure())
                .isNull();
    }

    @Test
    void thePageOfMessagesIsWhatTheTablesGive() throws IOException {
        Path file = Path.of("..", "docs", "messages.md");
        if (Boolean.getBoolean("update")) {
            Files.writeString(file, MessagesPage.text());
        }
        assertThat(file).as("to rewrite it, run this test with -Dupdate").hasContent(MessagesPage.text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
 mscs: [msc];steps:;- mme <- msc: echo-request | did you mean msc -> mme?
 settings: {t3: 1s};steps:;- wait: 1s          | did you mean mme.sv.t3 or mme.s101.t3?
 title: Cancel: late;steps:;- wait: 1s         | quote it
 """)
    void aCommonSlipGetsItsCure(String file, String cure) {
        assertThatThrownBy(() -> ScenarioReader.read(file.replace(';', '\n').getBytes(UTF_8)))
                .isInstanceOfSatisfying(
                        ScenarioException.class,
                        e -> assertThat(e.describe("f")).contains(cure));
    }
}
