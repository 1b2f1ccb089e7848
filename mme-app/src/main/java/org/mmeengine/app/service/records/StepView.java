package org.mmeengine.app.service.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A step of a ladder, as the API shows it. {@code openapi.yaml} describes the fields.
 *
 * @param from for a message its source, and for a transition the state before
 * @param transition its place in the chart that is the step's name
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record StepView(
        Instant time,
        String kind,
        String name,
        @Nullable String detail,
        @Nullable String from,
        @Nullable String to,
        @Nullable Integer transition,
        @Nullable Integer cause,
        @Nullable Integer srvccCause,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean repeated) {

    static StepView of(Instant time, String kind, String name, CauseSummary causes) {
        return new StepView(
                time, kind, name, causes.words(), null, null, null, causes.cause(), causes.srvccCauseValue(), false);
    }

    StepView between(Object source, Object destination, boolean again) {
        return new StepView(
                time, kind, name, detail, source.toString(), destination.toString(), null, cause, srvccCause, again);
    }
}
