package org.mmeengine.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.Samples;
import org.mmeengine.api.ChartRuntime;
import org.mmeengine.reliability.Logs;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.time.VirtualTime;

/** The two runners are written apart, so each checks the other: in every leaf of every chart, on every trigger, with every value of the guards. */
class RuntimesTest {
    private static final int MAX_GUARDS = 3;

    private final VirtualTime time = new VirtualTime();
    private final List<String> log = new ArrayList<>();
    private int guards;

    /** Stands for any chart's class. Every state has a timer or not as in the real chart, and all have entry and exit actions. */
    final class Probe extends Instance {
        Probe(Machine machine, String leaf) {
            super(machine);
            if (leaf != null) {
                resumeIn(leaf);
            }
        }

        @Guard
        boolean guard0() {
            return (guards & 1) != 0;
        }

        @Guard
        boolean guard1() {
            return (guards & 2) != 0;
        }

        @Guard
        boolean guard2() {
            return (guards & 4) != 0;
        }

        @Action
        void enter0() {
            log.add("enter at depth 0");
        }

        @Action
        void enter1() {
            log.add("enter at depth 1");
        }

        @Action
        void enter2() {
            log.add("enter deeper");
        }

        @Action
        void exit0() {
            log.add("exit at depth 0");
        }

        @Action
        void exit1() {
            log.add("exit at depth 1");
        }

        @Action
        void exit2() {
            log.add("exit deeper");
        }

        @Action
        void act() {
            log.add("act");
        }

        @Override
        protected void moved(int transition, String trigger, String from, String to) {
            log.add(transition + " from " + from + " to " + to);
        }

        @Override
        protected void faulted(Throwable fault) {
            throw new AssertionError(fault);
        }

        @Override
        protected void release() {
            log.add("release");
        }
    }

    /** The chart's own states and transitions, with the probe's methods. A last state that nothing reaches uses them all. */
    private static Chart probed(Chart real) {
        List<Chart.State> states = new ArrayList<>();
        for (Chart.State s : real.states()) {
            int depth = Math.min(2, real.lineage(s.id()).size() - 1);
            states.add(new Chart.State(
                    s.id(),
                    s.parent(),
                    s.isFinal(),
                    s.rests(),
                    s.timeout(),
                    false,
                    List.of("enter" + depth),
                    List.of("exit" + depth),
                    ""));
        }
        states.add(new Chart.State(
                "spare", null, true, false, null, false, List.of("enter1", "enter2"), List.of("exit1", "exit2"), ""));
        List<Chart.Transition> transitions = new ArrayList<>();
        Map<String, Integer> guardsOfTrigger = new HashMap<>();
        for (Chart.Transition t : real.transitions()) {
            String guard = t.guard() == null
                    ? null
                    : "guard" + guardsOfTrigger.merge(t.triggers().get(0), 1, Integer::sum) % MAX_GUARDS;
            transitions.add(new Chart.Transition(
                    t.index(), t.source(), t.triggers(), guard, t.target(), List.of("act"), Map.of()));
        }
        IntStream.range(0, MAX_GUARDS)
                .forEach(i -> transitions.add(new Chart.Transition(
                        transitions.size(), "spare", List.of("never"), "guard" + i, null, List.of(), Map.of())));
        return new Chart(real.name(), states, transitions, Map.of());
    }

    private Machine load(Chart chart, ChartRuntime runtime) {
        Map<String, Duration> timeouts = new HashMap<>();
        chart.states().forEach(state -> timeouts.put(state.timeout(), Duration.ofSeconds(1)));
        return new Interpreter(time, time::schedule, runtime, name -> chart)
                .load(chart.name(), Probe.class, timeouts, Set.of());
    }

    private List<String> play(Machine machine, String leaf, String trigger) {
        log.clear();
        Probe probe = new Probe(machine, leaf);
        if (leaf == null) {
            probe.start(null);
        } else {
            log.add("taken: " + probe.fire(trigger, null));
        }
        log.add("in " + probe.state() + ", timers: " + time.pendingTimers());
        probe.endWith(() -> {});
        return List.copyOf(log);
    }

    static List<String> charts() {
        return Chart.BUNDLED;
    }

    @ParameterizedTest
    @MethodSource("charts")
    void bothLeaveAndEnterTheSameStatesWhateverTheMachineDidBefore(String name) {
        Chart chart = probed(Chart.bundled(name));
        Machine spring = load(chart, ChartRuntime.SPRING);
        Machine compiled = load(chart, ChartRuntime.COMPILED);
        Set<String> triggers = new TreeSet<>();
        chart.transitions().forEach(transition -> triggers.addAll(transition.triggers()));
        record Case(String leaf, String trigger, int guards) {}
        List<Case> cases = new ArrayList<>(Collections.nCopies(20, new Case(null, null, 0)));
        for (Chart.State leaf : chart.leaves()) {
            for (String trigger : leaf.isFinal() ? Set.<String>of() : triggers) {
                IntStream.range(0, 1 << MAX_GUARDS).forEach(values -> cases.add(new Case(leaf.id(), trigger, values)));
            }
        }
        Collections.shuffle(cases, new Random(1));

        for (Case each : cases) {
            guards = each.guards;
            assertThat(play(spring, each.leaf, each.trigger))
                    .as("%s", each)
                    .isEqualTo(play(compiled, each.leaf, each.trigger));
        }
    }

    @Test
    void autoChangesToTheTableOnceAndForGoodAndCallsInProgressGoOn() {
        try (Rig rig = new Rig(engine -> engine.runtime(ChartRuntime.AUTO))) {
            rig.submit(Samples.start().build());
            rig.msc.answer(PeerMessages.accept());
            rig.seconds(1);
            IntStream.range(0, 500)
                    .forEach(i -> rig.submit(Samples.ue(i), Samples.uplink().build()));
            assertThat(rig.engine.inspect().join().runtime()).isEqualTo(ChartRuntime.SPRING);

            assertThat(Logs.during(() -> IntStream.range(500, 1200)
                            .forEach(i ->
                                    rig.submit(Samples.ue(i), Samples.uplink().build()))))
                    .singleElement()
                    .asString()
                    .contains("compiled table", "500 procedures");

            assertThat(rig.msc.causeFor(PeerMessages.complete(rig.msc))).isEqualTo(16);
            rig.seconds(5);
            assertThat(rig.engine.inspect().join().runtime()).isEqualTo(ChartRuntime.COMPILED);
        }
    }
}
