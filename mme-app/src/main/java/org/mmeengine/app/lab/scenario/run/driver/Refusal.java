package org.mmeengine.app.lab.scenario.run.driver;

import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;

/** Why an MME did not take a command. {@code kind} is null where only the fact is known. */
public record Refusal(
        CommandRefusedException.@Nullable Kind kind,
        @Nullable String field,
        @Nullable String state,
        @Nullable String message) {}
