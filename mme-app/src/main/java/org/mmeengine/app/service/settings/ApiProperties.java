package org.mmeengine.app.service.settings;

import java.time.Duration;
import org.mmeengine.internal.check.Check;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of the HTTP API.
 *
 * @param token Bearer token for all but the health probes and the console's files. Required unless server.address is loopback.
 * @param eventBuffer How many events are kept for readers.
 * @param consumerTimeout A named reader that is silent so long no longer holds events back.
 */
@ConfigurationProperties("mme.api")
public record ApiProperties(
        @DefaultValue("") String token,
        @DefaultValue("100000") int eventBuffer,
        @DefaultValue("60s") Duration consumerTimeout) {
    public ApiProperties {
        token = token.strip();
        Check.that(token.matches("\\p{Graph}*"), "token", "must be ASCII with no spaces");
        Check.that(!token.contains("${"), "token", "names a variable that is not set");
        Check.range(eventBuffer, 1, 10_000_000, "event-buffer");
        Check.timer(consumerTimeout, "consumer-timeout");
    }

    @Override
    public String toString() {
        return "ApiProperties[eventBuffer=" + eventBuffer + ", consumerTimeout=" + consumerTimeout + "]";
    }
}
