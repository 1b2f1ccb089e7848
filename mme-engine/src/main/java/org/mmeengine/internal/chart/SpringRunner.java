package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.statemachine.StateMachine;
import org.springframework.statemachine.config.StateMachineBuilder;
import org.springframework.statemachine.support.DefaultStateMachineContext;
import reactor.core.publisher.Mono;

/**
 * Runs a program on Spring Statemachine. A machine costs 25 KB, so one serves all instances of a chart and is put into
 * each one's state in turn. Nothing here is asynchronous: every subscription completes on the caller's thread.
 */
final class SpringRunner implements Runner {
    private final Program program;
    private final StateMachine<String, String> spring;
    private @Nullable Turn turn;

    private SpringRunner(Program program) {
        this.program = program;
        try {
            spring = build();
        } catch (Exception e) {
            throw new IllegalStateException("Spring Statemachine refuses " + program.chart.name(), e);
        }
        spring.startReactively().subscribe();
        // Loads the classes now, so that the first handover does not wait for them.
        enter(program.start.target());
        send("warm-up", error -> {});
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

    private void enter(Leaf leaf) {
        var context = new DefaultStateMachineContext<String, String>(leaf.state.id(), null, null, null);
        spring.getStateMachineAccessor()
                .withRegion()
                .resetStateMachineReactively(context)
                .subscribe();
    }

    private void send(String trigger, Consumer<Throwable> onError) {
        spring.sendEvent(Mono.just(new GenericMessage<>(trigger))).subscribe(result -> {}, onError);
    }

    @Override
    public boolean run(Instance instance, Leaf from, String trigger, @Nullable Object payload) throws Throwable {

        if (!spring.getState().getId().equals(from.state.id())) {
            enter(from);
        }
        Turn current = new Turn(instance, payload);
        turn = current;
        send(trigger, error -> current.fault = error);
        turn = null;
        if (current.fault != null) {
            throw current.fault;
        }
        return current.taken;
    }

    private StateMachine<String, String> build() throws Exception {
        StateMachineBuilder.Builder<String, String> builder = StateMachineBuilder.builder();
        builder.configureConfiguration().withConfiguration().machineId(program.chart.name());
        // Final states are plain ones here: an end state would stop the machine for all instances.
        builder.configureStates()
                .withStates()
                .initial(program.start.target().state.id())
                .states(program.leaves.keySet());
        for (Leaf leaf : program.leaves.values()) {
            for (List<Step> rivals : leaf.steps.values()) {
                for (Step step : rivals) {
                    builder.configureTransitions()
                            .withExternal()
                            .source(leaf.state.id())
                            .event(step.trigger())
                            .target(step.target().state.id())
                            .guard(context -> requireNonNull(turn).allows(step, rivals))
                            .action(context -> requireNonNull(turn).take(step));
                }
            }
        }
        return builder.build();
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
