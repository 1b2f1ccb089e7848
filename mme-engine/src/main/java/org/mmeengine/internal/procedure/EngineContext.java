package org.mmeengine.internal.procedure;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mmeengine.api.Command;
import org.mmeengine.internal.admission.Admission;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.chart.Machine;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.check.SparseLog;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.events.EventQueue;
import org.mmeengine.internal.events.Observers;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.time.Loop;

/** The parts of an engine that every procedure uses. */
public record EngineContext(
        Loop loop,
        RandomGenerator random,
        Interpreter interpreter,
        Admission admission,
        EventQueue events,
        Observers observers,
        SparseLog log,
        Journal journal,
        Supplier<String> attemptIds) {
    /** What any chart may get from outside its own procedure: commands, peers' requests, and news of peers and of the engine. */
    private static final Set<String> OUTSIDE_TRIGGERS = Stream.of(
                    Stream.of(Command.class.getPermittedSubclasses()).map(Names::of),
                    Stream.of(MessageType.values()).map(MessageType::label),
                    Stream.of("superseded", "peer-restarted", "path-down", "engine-restarted", "command-expired"))
            .flatMap(names -> names)
            .collect(Collectors.toUnmodifiableSet());

    public Machine load(String chart, Class<? extends Procedure> type, Map<String, Duration> timeouts) {
        return interpreter.load(chart, type, timeouts, OUTSIDE_TRIGGERS);
    }
}
