package org.mmeengine.app.lab.scenario.run.trace;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.lab.scenario.Node;
import org.mmeengine.app.lab.scenario.Scenario;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

/**
 * One run of a scenario.
 *
 * @param ladder what happened, up to the end or the failure
 * @param capture every packet, keys included
 * @param sockets the socket that carried each node's datagrams
 * @param failure null unless it failed
 * @param skip null unless it could not be run to its end, for a reason that is nobody's fault
 * @param met the expectations that held
 * @param unchecked what the file says, and a run with real nodes could not do or see
 */
public record RunResult(
        Scenario scenario,
        List<LadderRow> ladder,
        List<Packet> capture,
        Map<String, Endpoint> sockets,
        @Nullable Failure failure,
        @Nullable Failure skip,
        List<Met> met,
        List<ScenarioStep.Unchecked> unchecked) {
    /** A UDP datagram or, if {@code gre}, a GRE packet between the datagram's two addresses. */
    public record Packet(Datagram datagram, boolean gre) {}

    /** What a step expected, beside what came. */
    public record Met(int line, String expected, String actual) {}

    /** How it ended. */
    public enum Verdict {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** Of a scenario that is not even started. */
    public static RunResult skipped(Scenario scenario, int line, String reason) {
        return new RunResult(
                scenario,
                List.of(),
                List.of(),
                Map.of(),
                null,
                new Failure(line, reason, "", ""),
                List.of(),
                List.of());
    }

    /** The same run, found to have failed after all, as the node has stopped answering. */
    public RunResult failing(Failure probe) {
        int line = skip == null ? 1 : skip.line();
        return ending(new Failure(line, "the node has stopped answering", probe.expected(), probe.actual()), null);
    }

    /** The same run with another verdict. */
    public RunResult ending(@Nullable Failure newFailure, @Nullable Failure newSkip) {
        return new RunResult(scenario, ladder, capture, sockets, newFailure, newSkip, met, unchecked);
    }

    /** Whether it failed or was skipped in this way. */
    public boolean endedBy(Failure.Kind kind) {
        Failure finding = failure != null ? failure : skip;
        return finding != null && finding.kind() == kind;
    }

    public Verdict verdict() {
        return failure != null ? Verdict.FAILED : skip != null ? Verdict.SKIPPED : Verdict.PASSED;
    }

    public boolean passed() {
        return verdict() == Verdict.PASSED;
    }

    public boolean hasRealNodes() {
        return scenario.nodes().stream().anyMatch(Node.External.class::isInstance);
    }
}
