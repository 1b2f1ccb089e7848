package org.mmeengine.app.service;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.ConsoleAppender;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.logback.LogbackLoggingSystem;

/**
 * Boot's own logging, so that every {@code logging.*} setting works, with two changes. The console is standard error.
 * And each appender sits behind a queue, so that one which blocks loses lines and not calls.
 */
final class ServiceLogging extends LogbackLoggingSystem {
    private static final int QUEUED_LINES = 16_384;

    private static final Map<String, LogLevel> LEVELS = Map.ofEntries(
            Map.entry(ROOT_LOGGER_NAME, LogLevel.WARN),
            Map.entry("org.mmeengine", LogLevel.INFO),
            // Its warnings about bad requests quote the path, and so the IMSI.
            Map.entry("org.springframework.web", LogLevel.ERROR),
            // The command explains a failed start in one line.
            Map.entry("org.springframework.boot.SpringApplication", LogLevel.OFF),
            Map.entry("org.springframework.boot.diagnostics", LogLevel.OFF),
            Map.entry("org.springframework.boot.web.embedded.tomcat.TomcatStarter", LogLevel.OFF),
            Map.entry("org.springframework.boot.web.servlet.context", LogLevel.ERROR),
            Map.entry("org.springframework.context.annotation.AnnotationConfigApplicationContext", LogLevel.ERROR),
            Map.entry("org.apache.catalina.util.LifecycleBase", LogLevel.OFF));

    ServiceLogging(ClassLoader loader) {
        super(loader);
    }

    /** The {@code logback.xml} in the jar is for the other commands. */
    @Override
    protected String[] getStandardConfigLocations() {
        return new String[0];
    }

    @Override
    protected void loadDefaults(LoggingInitializationContext context, @Nullable LogFile file) {
        super.loadDefaults(context, file);
        LEVELS.forEach(this::setLogLevel);
        Logger root = (Logger) LoggerFactory.getLogger(ROOT_LOGGER_NAME);
        List<Appender<ILoggingEvent>> appenders = new ArrayList<>();
        root.iteratorForAppenders().forEachRemaining(appenders::add);
        for (Appender<ILoggingEvent> appender : appenders) {
            if (appender instanceof ConsoleAppender<ILoggingEvent> console) {
                console.stop();
                console.setTarget("System.err");
                console.start();
            }
            root.detachAppender(appender);
            root.addAppender(queued(appender));
        }
    }

    private static AsyncAppender queued(Appender<ILoggingEvent> appender) {
        AsyncAppender queue = new AsyncAppender();
        queue.setContext(appender.getContext());
        queue.setName(appender.getName() + "-queue");
        queue.setQueueSize(QUEUED_LINES);
        queue.setNeverBlock(true);
        queue.addAppender(appender);
        queue.start();
        return queue;
    }
}
