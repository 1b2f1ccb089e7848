package org.mmeengine.app.scenario.report;

import java.time.Duration;
import org.mmeengine.app.scenario.run.Outcome;

/**
 * The run of one file.
 *
 * @param file as the user named it
 * @param took real time
 */
public record Result(String file, Outcome outcome, Duration took) {
    /** The scenario's title, or else its file. */
    public String title() {
        String title = outcome.scenario().title();
        return title.isEmpty() ? file : title;
    }
}
