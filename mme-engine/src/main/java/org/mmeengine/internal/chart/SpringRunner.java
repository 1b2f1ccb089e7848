package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.statemachine.StateMachine;
import org.springframework.statemachine.config.StateMachineBuilder;
import reactor.core.publisher.Mono;

/**
 * Runs a program on Spring Statemachine, which takes each trigger, asks the guards and runs the transition that they allow.
 * A machine costs 25 KB, so an instance holds only its state. Each state has one machine that never leaves it, and serves
 * whichever instance is there; so no machine has to be reset between instances. Nothing here is asynchronous: every
 * subscription completes on the caller's thread.
 */
final class SpringRunner implements Runner {
    private final Program program;

    /** None for a state without transitions. */
    private final Map<Leaf, StateMachine<String, String>> machines = new HashMap<>();

    private @Nullable Turn turn;

    private SpringRunner(Program program) {
        this.program = program;
        try {
            for (Leaf leaf : program.leaves.values()) {
                if (!leaf.steps.isEmpty()) {
                    machines.put(leaf, build(leaf));
                }
            }
        } catch (Exception e) {
            throw new IllegalStateException("Spring Statemachine refuses " + program.chart.name(), e);
        }
        // Loads the classes now, so that the first handover does not wait for them.
        machines.values().forEach(machine -> send(machine, "warm-up", error -> {}));
    }

    /** Building takes milliseconds, and a simulation starts thousands of engines, so closed ones hand theirs on. */
    static Runner of(Program program) {
        Runner spare = program.spareRunners.poll();
        return spare != null ? spare : new SpringRunner(program);
    }

    @Override
    public void retire() {
        program.spareRunners.add(this);
    }

    private static void send(StateMachine<String, String> spring, String trigger, Consumer<Throwable> onError) {
        spring.sendEvent(Mono.just(new GenericMessage<>(trigger))).subscribe(result -> {}, onError);
    }

    @Override
    public boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable {

        StateMachine<String, String> spring = machines.get(from);
        if (spring == null) {
            return false;
        }
        Turn current = new Turn(instance, payload);
        turn = current;
        send(spring, trigger, error -> current.fault = error);
        turn = null;
        if (current.fault != null) {
            throw current.fault;
        }
        return current.taken;
    }

    private StateMachine<String, String> build(Leaf leaf) throws Exception {
        String state = leaf.state.id();
        StateMachineBuilder.Builder<String, String> builder = StateMachineBuilder.builder();
        builder.configureConfiguration().withConfiguration().machineId(program.chart.name() + ":" + state);
        builder.configureStates().withStates().initial(state);
        for (List<Step> rivals : leaf.steps.values()) {
            for (Step step : rivals) {
                // Internal to the machine: it is the instance that moves on.
                builder.configureTransitions()
                        .withInternal()
                        .source(state)
                        .event(step.trigger())
                        .guard(context -> requireNonNull(turn).allows(step, rivals))
                        .action(context -> requireNonNull(turn).take(step));
            }
        }
        StateMachine<String, String> machine = builder.build();
        machine.startReactively().subscribe();
        return machine;
    }

    /** One trigger on its way through the machine. It keeps what is thrown, which Spring Statemachine would swallow. */
    private static final class Turn {
        final Instance instance;
        final @Nullable Object payload;

        @Nullable
        Throwable fault;

        boolean taken;

        Turn(Instance instance, @Nullable Object payload) {
            this.instance = instance;
            this.payload = payload;
        }

        /** Spring Statemachine tries rival transitions in no fixed order, so only the first that holds may pass. */
        @SuppressWarnings("ReferenceEquality")
        boolean allows(Step step, List<Step> rivals) {
            try {
                for (Step rival : rivals) {
                    if (!taken && fault == null && rival.condition().holds(instance, payload)) {
                        return rival == step;
                    }
                }
            } catch (Throwable e) {
                fault = e;
            }
            return false;
        }

        void take(Step step) {
            taken = true;
            try {
                step.take(instance, payload);
            } catch (Throwable e) {
                fault = e;
            }
        }
    }
}
