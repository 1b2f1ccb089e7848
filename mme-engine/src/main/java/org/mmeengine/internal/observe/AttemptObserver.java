package org.mmeengine.internal.observe;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Milestone;

/** An observer that gets each milestone with its attempt and, where it has one, its typed outcome. */
public interface AttemptObserver extends EngineObserver {
    /**
     * That of an outcome follows its event. Messages and events may still come after it.
     *
     * @param outcome null for the milestones {@code attempt} and {@code prepared}
     */
    void milestone(ObservedAttempt attempt, Milestone milestone, @Nullable Outcome outcome);
}
