package org.mmeengine.model;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    /** The last label begins with a letter, so that a mistyped address is not looked up. */
    private static final Pattern HOST = Pattern.compile("((?:[\\w-]+\\.)*[a-zA-Z][\\w-]*\\.?)(?::([0-9]{1,9}))?");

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

    /**
     * As {@link #parse}, but it also takes a host name, such as {@code msc1.example.org:2123}. That is looked up now, by the
     * system and blocking, and the lowest of its addresses of the same IP version as {@code ours} is taken.
     */
    public static Endpoint lookUp(String text, IpAddress ours) {
        Matcher match = HOST.matcher(text);
        if (text.length() > 260 || !match.matches()) {
            return parse(text);
        }
        int port = match.group(2) == null ? GTP_PORT : Integer.parseInt(match.group(2));
        try {
            return Stream.of(InetAddress.getAllByName(match.group(1)))
                    .map(InetAddress::getAddress)
                    .sorted(Arrays::compareUnsigned)
                    .map(IpAddress::of)
                    .filter(address -> address.isV6() == ours.isV6())
                    .findFirst()
                    .map(address -> new Endpoint(address, port))
                    .orElseThrow(() -> new InvalidFieldException(
                            "address", "is a host name with no IPv" + (ours.isV6() ? 6 : 4) + " address"));
        } catch (UnknownHostException e) {
            InvalidFieldException unknown =
                    new InvalidFieldException("address", "is no IP address, and no host of that name is found");
            unknown.initCause(e);
            throw unknown;
        }
    }

    @Override
    public String toString() {
        return (address.isV6() ? "[" + address + "]" : address) + ":" + port;
    }
}
