package org.mmeengine.app.lab.scenario.report;

import java.time.Duration;
import org.mmeengine.app.lab.scenario.run.trace.RunResult;

/**
 * The run of one file.
 *
 * @param file as the user named it
 * @param took real time
 */
public record FileResult(String file, RunResult outcome, Duration took) {
    /** The file's folder; empty if it was named without one. */
    String folder() {
        return file.substring(0, Math.max(0, file.lastIndexOf('/')));
    }

    String fileName() {
        return file.substring(file.lastIndexOf('/') + 1);
    }

    /** The scenario's title, or else its file. */
    public String title() {
        String title = outcome.scenario().title();
        return title.isEmpty() ? file : title;
    }
}
