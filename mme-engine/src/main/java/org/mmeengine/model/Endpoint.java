package org.mmeengine.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mmeengine.internal.check.Check;

/**
 * An address and a UDP port: {@code 127.0.0.2:2123} or {@code [::1]:2123}.
 *
 * <p>To bind port 0 is to take any free one.
 *
 * @param address the IP address
 * @param port the UDP port, 0 to 65535
 */
public record Endpoint(IpAddress address, int port) {
    /** The port of GTPv2-C, taken when the text form has none. */
    public static final int GTP_PORT = 2123;

    private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):([^:]*)");

    public Endpoint {
        Check.required(address, "address");
        Check.range(port, 0, 65535, "port");
    }

    /** Reads the text form. */
    public static Endpoint parse(String text) {
        Matcher match = WITH_PORT.matcher(text);
        if (!match.matches()) {
            return new Endpoint(IpAddress.parse(text), GTP_PORT);
        }
        IpAddress address = IpAddress.parse(match.group(1));
        Check.that(match.group(2).matches("[0-9]{1,9}"), "port", "must be a number, 0 to 65535");
        return new Endpoint(address, Integer.parseInt(match.group(2)));
    }

    @Override
    public String toString() {
        return (address.isV6() ? "[" + address + "]" : address) + ":" + port;
    }
}
