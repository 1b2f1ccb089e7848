package org.mmeengine.reliability;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.List;
import org.slf4j.LoggerFactory;

public final class Logs {
    private Logs() {}

    /** All that the engine logs, at any level, while the work runs. */
    public static List<ILoggingEvent> during(Runnable work) {
        Logger engine = (Logger) LoggerFactory.getLogger("org.mmeengine");
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        lines.start();
        engine.addAppender(lines);
        engine.setLevel(Level.ALL);
        try {
            work.run();
        } finally {
            engine.setLevel(null);
            engine.detachAppender(lines);
        }
        return lines.list;
    }
}
