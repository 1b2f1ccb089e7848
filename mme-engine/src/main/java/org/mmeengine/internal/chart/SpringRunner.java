package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.chart.Bindings.Condition;
import org.mmeengine.internal.chart.Bindings.Effect;
import org.springframework.statemachine.config.StateMachineBuilder;
import org.springframework.statemachine.config.configurers.StateConfigurer;
import org.springframework.statemachine.config.configurers.TransitionConfigurer;

/**
 * Runs a chart as one nested Spring Statemachine, which does the nesting, initial states, entries, exits, guards and
 * transitions itself. A machine costs tens of kilobytes, so this one serves all instances of its engine in turn. Every
 * subscription completes on the caller's thread.
 */
final class SpringRunner implements Runner {
    /** The state before the chart's first, and the event that leads out of it. No id or trigger of a file has a space. */
    private static final String NEW = "not started";

    private final BoundChart bound;
    private final Chart chart;
    private final SpringMachine machine;
    private @Nullable Turn turn;

    SpringRunner(BoundChart bound) {
        this.bound = bound;
        chart = bound.chart;
        try {
            StateMachineBuilder.Builder<String, String> builder = StateMachineBuilder.builder();
            builder.configureConfiguration().withConfiguration().machineId(chart.name());
            addStates(builder, null);
            String first = chart.children(null).get(0).id();
            addTransition(builder, new Chart.Transition(-1, NEW, List.of(NEW), null, first, List.of(), Map.of()), NEW);
            for (Chart.Transition transition : chart.transitions()) {
                for (String trigger : transition.triggers()) {
                    addTransition(builder, transition, trigger);
                }
            }
            machine = new SpringMachine(builder.build());
        } catch (Exception e) {
            throw new IllegalStateException("Spring Statemachine refuses " + chart.name(), e);
        }
    }

    /** Ids are interned, as Spring Statemachine compares some by reference. A final state is a plain one, so that a reset revives it. */
    private void addStates(StateMachineBuilder.Builder<String, String> builder, @Nullable String parent)
            throws Exception {
        List<Chart.State> children = chart.children(parent);
        StateConfigurer<String, String> region = builder.configureStates().withStates();
        if (parent == null) {
            region.initial(NEW);
        } else {
            region.parent(parent.intern()).initial(children.get(0).id().intern());
        }
        for (Chart.State state : children) {
            List<Effect> onEntry = bound.bindings.actions(state.onEntry());
            List<Effect> onExit = bound.bindings.actions(state.onExit());
            region.state(
                    state.id().intern(),
                    context -> requireNonNull(turn).enter(state, onEntry),
                    context -> requireNonNull(turn).exit(state, onExit));
        }
        for (Chart.State state : children) {
            if (!chart.children(state.id()).isEmpty()) {
                addStates(builder, state.id());
            }
        }
    }

    /** All belong to the root machine, where an inner state's are tried before those of the states around it. */
    private void addTransition(
            StateMachineBuilder.Builder<String, String> builder, Chart.Transition transition, String trigger)
            throws Exception {
        Map<Integer, Condition> rivals = new LinkedHashMap<>();
        for (Chart.Transition rival : chart.transitions()) {
            if (rival.source().equals(transition.source())
                    && rival.triggers().contains(trigger)
                    && rival.index() < transition.index()) {
                rivals.put(rival.index(), bound.bindings.guard(rival.guard()));
            }
        }
        rivals.put(transition.index(), bound.bindings.guard(transition.guard()));
        List<Effect> actions = bound.bindings.actions(transition.actions());
        Leaf target = transition.target() == null ? null : bound.initialLeaf(transition.target());
        var transitions = builder.configureTransitions();
        TransitionConfigurer<?, String, String> configurer;
        if (transition.target() == null) {
            configurer = transitions.withInternal();
        } else {
            configurer = transitions.withExternal().target(transition.target().intern());
        }
        configurer.source(transition.source().intern());
        configurer.event(trigger);
        configurer.guard(context -> requireNonNull(turn).isFirstThatHolds(transition.index(), rivals));
        configurer.action(context -> requireNonNull(turn).take(transition, target, actions));
    }

    @Override
    public void start(Instance instance, @Nullable Object payload) throws Throwable {
        send(new Turn(instance, null, "", payload), NEW, NEW);
    }

    @Override
    public boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable {
        return send(new Turn(instance, from, trigger, payload), from.state().id(), trigger);
    }

    /** Spring Statemachine's own results mislead: a false guard gives ACCEPTED, and a submachine DENIED before a success. */
    private boolean send(Turn current, String from, String event) throws Throwable {
        machine.resetTo(from);
        turn = current;
        try {
            machine.send(event, error -> current.fault = error);
        } finally {
            turn = null;
        }
        if (current.fault != null) {
            throw current.fault;
        }
        if (!machine.leaf().equals(current.instance.state())) {
            throw new IllegalStateException("Spring Statemachine is in " + machine.leaf() + " after " + event
                    + ", not in " + current.instance.state());
        }
        return current.taken != null;
    }

    /** One trigger on its way through the machine. It keeps what is thrown, which Spring Statemachine would swallow. */
    private final class Turn {
        final Instance instance;
        final @Nullable Leaf from;
        final String trigger;
        final @Nullable Object payload;
        final Map<Integer, Boolean> answers = new HashMap<>();

        Chart.@Nullable Transition taken;

        /** Spring Statemachine would run a transition's actions before the exits, and SCXML runs them after. */
        List<Effect> beforeEntry = List.of();

        @Nullable
        Throwable fault;

        Turn(Instance instance, @Nullable Leaf from, String trigger, @Nullable Object payload) {
            this.instance = instance;
            this.from = from;
            this.trigger = trigger;
            this.payload = payload;
        }

        /** Spring Statemachine tries the transitions of one state and trigger in no fixed order. */
        boolean isFirstThatHolds(int transition, Map<Integer, Condition> rivals) {
            for (Map.Entry<Integer, Condition> rival : rivals.entrySet()) {
                if (taken == null && answers.computeIfAbsent(rival.getKey(), index -> holds(rival.getValue()))) {
                    return rival.getKey() == transition;
                }
            }
            return false;
        }

        private boolean holds(Condition guard) {
            try {
                return fault == null && guard.holds(instance, payload);
            } catch (Throwable e) {
                fault = e;
                return false;
            }
        }

        void take(Chart.Transition transition, @Nullable Leaf target, List<Effect> actions) {
            taken = transition;
            apply(List.of((same, unused) ->
                    instance.move(transition.index(), trigger, target != null ? target : requireNonNull(from))));
            if (target == null) {
                apply(actions);
            } else {
                beforeEntry = actions;
            }
        }

        void exit(Chart.State state, List<Effect> actions) {
            if (state.timeout() != null) {
                instance.stopTimer();
            }
            apply(actions);
        }

        void enter(Chart.State state, List<Effect> actions) {
            machine.enterInitialChild(state.id(), () -> entersInitialChild(state));
            apply(beforeEntry);
            beforeEntry = List.of();
            if (state.timeout() != null && fault == null) {
                instance.startTimer(state);
            }
            apply(actions);
        }

        /** Left alone, Spring Statemachine enters a state's initial child beside the one that the transition names. */
        private boolean entersInitialChild(Chart.State state) {
            Chart.Transition transition = requireNonNull(taken);
            String target = requireNonNull(transition.target());
            boolean inside = !target.equals(state.id()) && chart.lineage(target).contains(state);
            return !inside
                    || (transition.source().equals(state.id())
                            && chart.children(state.id()).get(0).id().equals(target));
        }

        private void apply(List<Effect> effects) {
            try {
                for (int i = 0; i < effects.size() && fault == null; i++) {
                    effects.get(i).apply(instance, payload);
                }
            } catch (Throwable e) {
                fault = e;
            }
        }
    }
}
