package org.mmeengine.api;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;

/**
 * An HRPD access node: {@code mme.s101.access-nodes[i]}.
 *
 * @param address where its requests go
 * @param sectors sector IDs or their prefixes, as 1 to 32 hex digits; none means every sector. The longest match wins
 * @param name what views and logs show beside its address, up to 255 characters
 */
@WithBuilder
public record AccessNode(
        Endpoint address, List<String> sectors, @Nullable String name) {
    public AccessNode {
        sectors = Check.list(sectors, "sectors");
        Check.required(address, "address");
        PeerAddresses.checkName(name);
        for (String sector : sectors) {
            Check.that(sector.matches("\\p{XDigit}{1,32}"), "sectors", "must each be 1 to 32 hex digits");
        }
    }

    /** An access node with no name. */
    public AccessNode(Endpoint address, List<String> sectors) {
        this(address, sectors, null);
    }

    /** A builder with nothing set. */
    public static AccessNodeBuilder builder() {
        return AccessNodeBuilder.builder();
    }

    /** An access node for every sector, at an endpoint such as {@code 127.0.0.3:2123}. */
    public static AccessNode at(String endpoint) {
        return builder().address(Endpoint.parse(endpoint)).build();
    }
}
