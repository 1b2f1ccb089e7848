package org.mmeengine.app.lab.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.api.S101SettingsBuilder;
import org.mmeengine.api.SvSettingsBuilder;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.report.TextReport;
import org.mmeengine.app.lab.scenario.run.Simulator;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

class BundledScenariosTest {
    private static final int SCREEN = 50;

    static List<String> files() throws IOException {
        return Bundled.files();
    }

    private static RunResult inMemory(Scenario scenario, ChartRuntime runtime) {
        return Simulator.inMemory(runtime, 1).run(scenario);
    }

    private static RunResult passing(String file, RunResult outcome) {
        assertThat(outcome.passed())
                .withFailMessage(() -> TextReport.failure(new FileResult(file, outcome, Duration.ZERO)))
                .isTrue();
        return outcome;
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void passesWithTheSameEventsAndBytesOnBothRuntimes(String file) throws IOException {
        Scenario scenario = Bundled.read(Bundled.text(file));
        RunResult spring = passing(file, inMemory(scenario, ChartRuntime.SPRING));
        RunResult compiled = passing(file, inMemory(scenario, ChartRuntime.COMPILED));
        assertThat(compiled.ladder()).isEqualTo(spring.ladder());
        assertThat(compiled.capture()).isEqualTo(spring.capture());
    }

    @Test
    void eachSaysWhatItIsForAndFitsAScreen() throws IOException {
        assertThat(files()).hasSizeGreaterThanOrEqualTo(60);
        for (String file : files()) {
            Scenario scenario = Bundled.read(Bundled.text(file));
            assertThat(List.of(scenario.title(), scenario.purpose(), scenario.clause()))
                    .as(file)
                    .doesNotContain("");
            assertThat(Bundled.text(file).lines()).as(file).hasSizeLessThanOrEqualTo(SCREEN);
        }
    }

    @Test
    void eachFailsWhenAnyOneMessageOrEventIsNotExpected() throws IOException {
        for (String file : files()) {
            Scenario whole = Bundled.read(Bundled.text(file));
            for (int i = 0; i < whole.steps().size(); i++) {
                List<ScenarioStep> steps = new ArrayList<>(whole.steps());
                ScenarioStep gone = steps.remove(i);
                ScenarioStep.Timing timing = gone instanceof ScenarioStep.ExpectEvent event
                        ? event.timing()
                        : gone instanceof ScenarioStep.ExpectMessage message ? message.timing() : null;
                // Without a step that lets time pass, what it expects would not happen at all.
                if (timing != null && timing.duration().isZero()) {
                    assertThat(inMemory(with(whole, whole.nodes(), steps), ChartRuntime.COMPILED)
                                    .passed())
                            .as("%s without line %d", file, gone.line())
                            .isFalse();
                }
            }
        }
    }

    /** Those in which no time passes. They get a long T3, so that a busy machine causes no retransmission. */
    @TestFactory
    List<DynamicTest> theQuickOnesPassOverUdp() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (String file : files()) {
            Scenario scenario = Bundled.read(Bundled.text(file));
            if (scenario.steps().stream().noneMatch(ScenarioStep.Wait.class::isInstance)
                    && inMemory(scenario, ChartRuntime.COMPILED).ladder().stream()
                            .allMatch(row -> row.time().isZero())) {
                Scenario patient = with(
                        scenario,
                        scenario.nodes().stream()
                                .map(BundledScenariosTest::patient)
                                .toList(),
                        scenario.steps());
                tests.add(dynamicTest(
                        file,
                        () -> passing(
                                file,
                                Simulator.overUdp(ChartRuntime.COMPILED, 0).run(patient))));
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static Node patient(Node node) {
        Duration t3 = Duration.ofSeconds(30);
        return node instanceof Node.Engine mme
                ? new Node.Engine(
                        mme.name(),
                        SvSettingsBuilder.builder(mme.sv()).t3(t3).build(),
                        S101SettingsBuilder.builder(mme.s101()).t3(t3).build(),
                        mme.limits(),
                        mme.trustedNetworks(),
                        mme.durable())
                : node;
    }

    private static Scenario with(Scenario scenario, List<Node> nodes, List<ScenarioStep> steps) {
        return new Scenario(
                "",
                "",
                "",
                nodes,
                scenario.ignored(),
                scenario.remains(),
                steps,
                scenario.endLine(),
                List.of(),
                false,
                null);
    }

    @Test
    void theExamplesOfTheManualPass() throws IOException {
        String manual = Files.readString(Path.of("..", "docs", "scenarios.md"));
        List<String> examples = Pattern.compile("```yaml\n(.*?)```", Pattern.DOTALL)
                .matcher(manual)
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(examples)
                .isNotEmpty()
                .allSatisfy(example -> passing(example, inMemory(Bundled.read(example), ChartRuntime.SPRING)));
    }
}
