package org.mmeengine.internal.chart;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.statemachine.StateMachine;
import org.springframework.statemachine.state.AbstractState;
import org.springframework.statemachine.state.State;
import org.springframework.statemachine.support.AbstractStateMachine;
import org.springframework.statemachine.support.DefaultStateMachineContext;
import reactor.core.publisher.Mono;

/** A nested Spring Statemachine that can be put into any leaf without running an action. */
final class SpringMachine {
    private final AbstractStateMachine<String, String> root;

    /** By the state that each is inside, outer ones first. */
    private final Map<String, AbstractStateMachine<String, String>> submachines = new LinkedHashMap<>();

    /** For each leaf, the machines that it is inside, innermost first. */
    private final Map<String, List<AbstractStateMachine<String, String>>> paths = new HashMap<>();

    SpringMachine(StateMachine<String, String> built) {
        root = (AbstractStateMachine<String, String>) built;
        explore(root, List.of());
        root.startReactively().subscribe();
    }

    private void explore(
            AbstractStateMachine<String, String> machine, List<AbstractStateMachine<String, String>> around) {
        List<AbstractStateMachine<String, String>> path =
                Stream.concat(Stream.of(machine), around.stream()).toList();
        for (State<String, String> state : machine.getStates()) {
            if (state.isSubmachineState()) {
                var submachine =
                        (AbstractStateMachine<String, String>) ((AbstractState<String, String>) state).getSubmachine();
                submachines.put(state.getId(), submachine);
                explore(submachine, path);
            } else {
                paths.put(state.getId(), path);
            }
        }
    }

    /** The innermost state that it is in. */
    String leaf() {
        State<String, String> state = root.getState();
        while (state != null && state.isSubmachineState()) {
            state = requireNonNull(submachines.get(state.getId())).getState();
        }
        return state == null ? "no state" : state.getId();
    }

    /** A reset of the root alone often lands in the wrong substate, and one of all regions makes later entries be skipped. */
    void resetTo(String leaf) {
        if (leaf().equals(leaf)) {
            return;
        }
        List<AbstractStateMachine<String, String>> path = requireNonNull(paths.get(leaf));
        for (AbstractStateMachine<String, String> submachine : submachines.values()) {
            if (submachine.isRunning() && !path.contains(submachine)) {
                submachine.stopReactively().subscribe();
            }
        }
        for (AbstractStateMachine<String, String> machine : path) {
            machine.resetStateMachineReactively(new DefaultStateMachineContext<>(leaf, null, null, null))
                    .subscribe();
            if (!machine.isRunning()) {
                machine.startReactively().subscribe();
            }
        }
    }

    void send(String event, Consumer<Throwable> onError) {
        root.sendEvent(Mono.just(new GenericMessage<>(event))).subscribe(result -> {}, onError);
    }

    /** Call it as a state is entered. It asks only for a state that has children. */
    void enterInitialChild(String state, BooleanSupplier whether) {
        AbstractStateMachine<String, String> submachine = submachines.get(state);
        if (submachine != null) {
            submachine.setInitialEnabled(whether.getAsBoolean());
        }
    }
}
