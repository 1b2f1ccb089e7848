package org.mmeengine.app.lab.conformance;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.mmeengine.app.calls.Violation;
import org.mmeengine.app.lab.analyse.CallTracker;
import org.mmeengine.app.lab.scenario.Alteration;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.report.FileResult;
import org.mmeengine.app.lab.scenario.run.trace.Failure;
import org.mmeengine.app.lab.scenario.run.trace.LadderRow;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;
import org.mmeengine.internal.check.Names;

/** Puts the traffic of the checks through the rules of {@code mme analyse}, to find what no step looked at. */
final class OtherTraffic {
    /** The checks themselves judge silence, as only they know where it is lawful. */
    private static final String SILENCE = "missing-reply";

    private final Suite suite;
    private final Map<String, FileResult> found = new LinkedHashMap<>();

    /** The rules whose breach has failed a check already. */
    private final Set<String> known = new HashSet<>();

    OtherTraffic(Suite suite) {
        this.suite = suite;
    }

    void add(RunResult outcome) {
        if (outcome.capture().isEmpty() || outcome.skip() != null) {
            return;
        }
        CallTracker tracker = new CallTracker(call -> {});
        outcome.capture().forEach(packet -> tracker.accept(packet.datagram()));
        tracker.finish(Instant.MIN);
        List<Violation> violations = tracker.violations();
        String node = requireNonNull(outcome.sockets().get(suite.node())).toString();
        if (outcome.failure() != null) {
            violations.forEach(violation -> known.add(violation.rule()));
        } else if (isOrdinary(outcome.scenario())
                && violations.stream().allMatch(violation -> violation.sender().equals(node))) {
            violations.stream()
                    .filter(violation -> !violation.rule().equals(SILENCE))
                    .forEach(violation -> found.putIfAbsent(violation.rule(), failure(outcome, violation)));
        }
    }

    /** The rules do not say what a node may do with our own faulty messages. */
    private static boolean isOrdinary(Scenario check) {
        return check.steps().stream()
                .noneMatch(step -> step instanceof ScenarioStep.Send send
                        && !send.alteration().equals(Alteration.NONE));
    }

    /** One for each broken rule that no check has failed for. */
    List<FileResult> failures() {
        return found.entrySet().stream()
                .filter(rule -> !known.contains(rule.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    private FileResult failure(RunResult outcome, Violation violation) {
        Scenario check = outcome.scenario();
        Scenario rule = new Scenario(
                "The node's other messages keep to the rules",
                "This was seen beside the steps of another check: " + check.title() + ".",
                violation.clause(),
                check.nodes(),
                Set.of(),
                null,
                List.of(),
                1,
                List.of(),
                true,
                null);
        int row = IntStream.range(0, outcome.ladder().size())
                .filter(i -> outcome.ladder().get(i) instanceof LadderRow.Arrow arrow
                        && arrow.kind() == LadderRow.Kind.MESSAGE)
                .skip(violation.frames().get(0) - 1)
                .findFirst()
                .orElse(Failure.NO_ROW);
        Failure failure = new Failure(1, suite.node() + " " + violation.text(), "", "", Failure.Kind.CERTAIN, row);
        return new FileResult(
                Names.of(suite) + "/rule-" + violation.rule(),
                new RunResult(
                        rule,
                        outcome.ladder(),
                        outcome.capture(),
                        outcome.sockets(),
                        failure,
                        null,
                        List.of(),
                        List.of()),
                Duration.ZERO);
    }
}
