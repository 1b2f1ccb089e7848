package org.mmeengine.app.service.records;

import org.mmeengine.api.EngineObserver;
import org.mmeengine.app.service.settings.RecordProperties;
import org.mmeengine.transport.Transport;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/** Call records, traces and the outcomes' log, all on the engine's clock. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(RecordProperties.class)
@Import(OutcomeLog.class)
public final class RecordBeans {
    @Bean
    CallRecords callRecords(RecordProperties settings) {
        return new CallRecords(settings.count());
    }

    @Bean
    Traces traces(Transport transport) {
        return new Traces(transport.loop());
    }

    /** Without a recorder the engine tells nothing, which is how the benchmark finds what all this costs. */
    @Bean
    EngineObserver callRecorder(
            RecordProperties settings,
            Transport transport,
            CallRecords records,
            Traces traces,
            OutcomeLog log,
            LastHour lastHour) {
        return settings.count() == 0
                ? new EngineObserver() {}
                : new CallRecorder(transport.loop(), records, traces, log, lastHour);
    }

    @Bean
    LastHour lastHour(Transport transport) {
        return new LastHour(transport.loop());
    }
}
