package org.mmeengine.internal.procedure;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.mmeengine.internal.admission.Admission;
import org.mmeengine.internal.chart.Interpreter;
import org.mmeengine.internal.check.SparseLog;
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
        Supplier<String> attemptIds) {}
