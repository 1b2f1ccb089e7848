package org.mmeengine.internal.engine;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.OnStoreFailure;
import org.mmeengine.api.RestartCounterStore;
import org.mmeengine.api.StateStore;
import org.mmeengine.internal.store.postgres.PostgresConfig;

/**
 * What an engine keeps, and where, as its builder had it.
 *
 * @param store the host's own; without one a durable engine has PostgreSQL if that is given, or else SQLite in the folder
 * @param counter the host's own; without one the counter is a file in the folder
 * @param firstCounter the restart counter for when no earlier one is known
 */
public record StateConfig(
        boolean durable,
        @Nullable Path folder,
        @Nullable StateStore store,
        @Nullable PostgresConfig postgres,
        boolean standby,
        @Nullable RestartCounterStore counter,
        @Nullable Integer firstCounter,
        OnStoreFailure onFailure,
        Duration stallTimeout) {}
