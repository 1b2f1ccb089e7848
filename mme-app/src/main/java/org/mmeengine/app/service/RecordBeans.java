package org.mmeengine.app.service;

import org.mmeengine.api.EngineObserver;
import org.mmeengine.app.records.CallRecords;
import org.mmeengine.app.records.LastHour;
import org.mmeengine.app.records.OutcomeLog;
import org.mmeengine.app.records.Scribe;
import org.mmeengine.app.records.Traces;
import org.mmeengine.transport.Transport;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Call records, traces, the outcomes' log and the console, all on the engine's clock. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(RecordProperties.class)
@Import({AttemptRoutes.class, ConsoleRoutes.class, OutcomeLog.class, TraceRoutes.class})
final class RecordBeans {
    @Bean
    CallRecords callRecords(RecordProperties settings) {
        return new CallRecords(settings.count());
    }

    @Bean
    Traces traces(Transport transport) {
        return new Traces(transport.loop());
    }

    /** Without a scribe the engine tells nothing, which is how the benchmark finds what all this costs. */
    @Bean
    EngineObserver scribe(
            RecordProperties settings,
            Transport transport,
            CallRecords records,
            Traces traces,
            OutcomeLog log,
            LastHour lastHour) {
        return settings.count() == 0
                ? new EngineObserver() {}
                : new Scribe(transport.loop(), records, traces, log, lastHour);
    }

    @Bean
    LastHour lastHour(Transport transport) {
        return new LastHour(transport.loop());
    }
}
