package org.mmeengine.autoconfigure;

import static java.util.Objects.requireNonNullElse;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.Milestone;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.observe.AttemptObserver;
import org.mmeengine.internal.observe.ObservedAttempt;
import org.mmeengine.internal.observe.Outcome;

/**
 * Makes each attempt a Micrometer Observation, from its first milestone to its outcome. It names no subscriber. It is no {@code
 * EngineObserver} bean, so that a host which asks for one by type gets the counters.
 */
final class AttemptObservations implements MmeEngine.Customizer, AutoCloseable {
    private static final String NONE = "none";

    private final ObservationRegistry registry;
    private final Map<ObservedAttempt, Observation> open = new ConcurrentHashMap<>();

    /** A span counts as failed only if it has an exception. */
    private static final class AttemptFailed extends Exception {
        private static final long serialVersionUID = 1;

        AttemptFailed(String detail) {
            super(detail, null, false, false);
        }
    }

    AttemptObservations(ObservationRegistry registry) {
        this.registry = registry;
    }

    @Override
    public void customize(MmeEngine.Builder builder) {
        builder.observer((AttemptObserver) this::reached);
    }

    private void reached(ObservedAttempt attempt, Milestone step, @Nullable Outcome outcome) {
        if (registry.isNoop() || step.name().equals("completed-late")) {
            return;
        }
        Observation observation = open.computeIfAbsent(attempt, this::start)
                .highCardinalityKeyValue("peer", Objects.toString(step.peer(), NONE));
        if (outcome != null && !step.name().equals("fallback")) {
            open.remove(attempt);
            stop(observation, outcome);
        } else if (!step.name().equals("attempt")) {
            observation.event(Observation.Event.of(step.name(), (step.name() + " " + step.detail()).strip()));
        }
    }

    /** It has every tag from the start, as all series of a Prometheus metric must have the same ones. */
    private Observation start(ObservedAttempt attempt) {
        return Observation.createNotStarted("mme.attempt", registry)
                .contextualName(attempt.procedure)
                .lowCardinalityKeyValue("procedure", attempt.procedure)
                .lowCardinalityKeyValue("variant", attempt.variant)
                .lowCardinalityKeyValue("outcome", NONE)
                .lowCardinalityKeyValue("reason", NONE)
                .highCardinalityKeyValue("attempt", attempt.id)
                .start();
    }

    private static void stop(Observation observation, Outcome outcome) {
        observation
                .lowCardinalityKeyValue("outcome", Names.of(outcome.kind()))
                .lowCardinalityKeyValue("reason", outcome.reason() == null ? NONE : Names.of(outcome.reason()))
                .highCardinalityKeyValue("cause", requireNonNullElse(outcome.causes(), NONE));
        if (outcome.isFailure()) {
            observation.error(new AttemptFailed(outcome.detail()));
        }
        observation.stop();
    }

    /** A durable engine leaves its open attempts to its next start. */
    @Override
    public void close() {
        open.values().forEach(Observation::stop);
        open.clear();
    }
}
