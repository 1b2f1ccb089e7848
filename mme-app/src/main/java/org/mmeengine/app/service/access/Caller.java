package org.mmeengine.app.service.access;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.service.settings.ApiToken;

/**
 * Who has asked for something. A route gets it as the request's attribute {@code caller}.
 *
 * @param token the name of the token that was shown
 * @param address where the request came from
 */
public record Caller(@Nullable String token, @Nullable InetSocketAddress address) {
    public static final Caller SIGNAL = new Caller("SIGHUP", null);

    public static Caller of(@Nullable ApiToken token, @Nullable InetSocketAddress address) {
        return new Caller(token == null ? null : token.name(), address);
    }

    @Override
    public String toString() {
        // Behind a proxy the address is a header's text.
        return (token == null ? "a caller with no token" : token)
                + (address == null ? "" : " at " + address.getHostString().replaceAll("[^\\w.:%-]", "?"));
    }
}
