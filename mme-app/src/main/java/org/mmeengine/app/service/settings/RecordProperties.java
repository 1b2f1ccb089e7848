package org.mmeengine.app.service.settings;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.mmeengine.internal.check.Check;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * The settings of the call records.
 *
 * @param count How many call records are kept in memory. Half the room is reserved for failures. 0 is for benchmarks:
 *     it ends all records, traces and the log lines of outcomes.
 * @param keep How long a durable service keeps a call record. With 0 it keeps them in memory only.
 * @param maxSize The most room that the call records of a durable service take. At least 256KB.
 */
@ConfigurationProperties("mme.records")
public record RecordProperties(
        @DefaultValue("100000") int count,
        @DefaultValue("7d") @DurationUnit(ChronoUnit.DAYS) Duration keep,
        @DefaultValue("1GB") DataSize maxSize) {
    public RecordProperties {
        Check.range(count, 0, 2_000_000, "count");
        Check.that(!keep.isNegative() && keep.toDays() <= 3650, "keep", "must be 0 to 3650d");
        Check.that(maxSize.toKilobytes() >= 256, "max-size", "must be at least 256KB");
    }
}
