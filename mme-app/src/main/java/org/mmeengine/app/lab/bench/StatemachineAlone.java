package org.mmeengine.app.lab.bench;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mmeengine.api.StateChange;
import org.mmeengine.app.lab.load.Exchange;
import org.mmeengine.internal.chart.Chart;
import org.springframework.messaging.support.GenericMessage;
import org.springframework.statemachine.StateMachine;
import org.springframework.statemachine.config.StateMachineBuilder;
import org.springframework.statemachine.support.DefaultStateMachineContext;
import reactor.core.publisher.Mono;

/**
 * Spring Statemachine with the same charts and the events of one SRVCC, and no engine: no guard, action or datagram.
 * It runs one handover after another, which is its best case, as each machine is reset only once for each.
 */
final class StatemachineAlone implements Exchange {
    private final Map<String, StateMachine<String, String>> machines = new HashMap<>();
    private final List<StateChange> handover;
    private final Finish finish;

    StatemachineAlone(RecordedHandover recorded, Finish finish) {
        this.finish = finish;
        handover = recorded.transitions();
        handover.forEach(change -> machines.computeIfAbsent(change.chart(), name -> build(Chart.bundled(name))));
    }

    /** A flat model, which is the library's cheapest. Where guards would choose, it keeps the handover's choice. */
    private StateMachine<String, String> build(Chart chart) {
        Map<List<String>, String> targets = new LinkedHashMap<>();
        for (Chart.State leaf : chart.leaves()) {
            Set<String> around =
                    chart.lineage(leaf.id()).stream().map(Chart.State::id).collect(Collectors.toSet());
            chart.transitions().stream()
                    .filter(transition -> around.contains(transition.source()))
                    .forEach(transition -> transition
                            .triggers()
                            .forEach(trigger -> targets.put(List.of(leaf.id(), trigger), leaf.id())));
        }
        handover.stream()
                .filter(change ->
                        change.chart().equals(chart.name()) && !change.from().isEmpty())
                .forEach(change -> targets.put(List.of(change.from(), change.trigger()), change.to()));
        try {
            StateMachineBuilder.Builder<String, String> builder = StateMachineBuilder.builder();
            builder.configureStates()
                    .withStates()
                    .initial(chart.leaves().get(0).id())
                    .states(chart.leaves().stream().map(Chart.State::id).collect(Collectors.toSet()));
            for (var target : targets.entrySet()) {
                builder.configureTransitions()
                        .withExternal()
                        .source(target.getKey().get(0))
                        .event(target.getKey().get(1))
                        .target(target.getValue());
            }
            StateMachine<String, String> machine = builder.build();
            machine.startReactively().subscribe();
            return machine;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void start(long planned, boolean emergency) {
        boolean followed = true;
        for (StateChange change : handover) {
            StateMachine<String, String> machine = requireNonNull(machines.get(change.chart()));
            if (change.from().isEmpty()) {
                machine.getStateMachineAccessor()
                        .withRegion()
                        .resetStateMachineReactively(new DefaultStateMachineContext<>(change.to(), null, null, null))
                        .subscribe();
            } else {
                machine.sendEvent(Mono.just(new GenericMessage<>(change.trigger())))
                        .subscribe();
            }
            followed &= machine.getState().getId().equals(change.to());
        }
        finish.finished(planned, false, End.of(followed));
    }

    @Override
    public void close() {}
}
