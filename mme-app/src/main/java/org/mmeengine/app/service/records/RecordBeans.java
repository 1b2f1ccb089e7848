package org.mmeengine.app.service.records;

import java.nio.file.Path;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.app.service.settings.RecordProperties;
import org.mmeengine.internal.store.postgres.PostgresConfig;
import org.mmeengine.transport.Transport;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** Call records, traces and the outcomes' log, all on the engine's clock. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(RecordProperties.class)
@Import(OutcomeLog.class)
public final class RecordBeans {
    /** Null for a service that is not durable. */
    @Bean
    @Nullable
    StoredRecords storedRecords(
            RecordProperties settings, Environment environment, ObjectProvider<PostgresConfig> postgres) {
        Path folder = stateFolder(environment);
        RecordDatabase database;
        if (usesPostgres(environment)) {
            database = new PostgresRecords(postgres.getObject());
        } else if (Binder.get(environment).bind("mme.durable", Boolean.class).orElseGet(() -> false)
                && folder != null) {
            database = new SqliteRecords(folder, settings.maxSize().toBytes());
        } else {
            return null;
        }
        return new StoredRecords(database, settings, InstantSource.system());
    }

    private static @Nullable Path stateFolder(Environment environment) {
        String folder = environment.getProperty("mme.state-dir", "").strip();
        return folder.isEmpty() ? null : Path.of(folder);
    }

    private static boolean usesPostgres(Environment environment) {
        return !environment.getProperty("mme.store.url", "").isBlank();
    }

    /** With a {@code keep} of 0 the stored records only expire. */
    @Bean
    CallRecords callRecords(RecordProperties settings, @Nullable StoredRecords stored) {
        return new CallRecords(
                stored == null || settings.keep().isZero() ? new MemoryRecords(settings.count()) : stored);
    }

    @Bean
    SmartInitializingSingleton recordsOpener(
            MmeEngine engine, @Nullable StoredRecords stored, Environment environment) {
        Path folder = stateFolder(environment);
        return () -> {
            if (stored != null) {
                var unused = engine.activated().thenRun(() -> {
                    stored.start(engine);
                    if (usesPostgres(environment) && folder != null) {
                        stored.moveFrom(folder);
                    }
                });
            }
        };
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
