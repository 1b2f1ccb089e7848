package org.mmeengine.app.service.settings;

import org.mmeengine.internal.check.Check;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of the call records.
 *
 * @param count How many call records are kept. Half the room is reserved for failures. 0 is for benchmarks: it also
 *     ends traces and the log lines of outcomes.
 */
@ConfigurationProperties("mme.records")
public record RecordProperties(@DefaultValue("100000") int count) {
    public RecordProperties {
        Check.range(count, 0, 2_000_000, "count");
    }
}
