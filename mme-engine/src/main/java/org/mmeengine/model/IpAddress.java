package org.mmeengine.model;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;

/**
 * An IPv4 or IPv6 address.
 *
 * <p>Unlike {@link InetAddress}, it never asks a name server.
 */
public final class IpAddress {
    private final byte[] octets;
    private final int hash;

    private IpAddress(byte[] octets) {
        this.octets = octets;
        hash = Arrays.hashCode(octets);
    }

    /** The address of these 4 or 16 octets. */
    public static IpAddress of(byte[] octets) {
        Check.that(octets.length == 4 || octets.length == 16, "address", "must have 4 or 16 octets");
        return new IpAddress(octets.clone());
    }

    /** Reads {@code 127.0.0.1} or {@code ::1}. Host names and zones are refused. */
    public static IpAddress parse(String text) {
        byte[] octets = text.contains("%") ? null : NetUtil.createByteArrayFromIpAddressString(text);
        if (octets == null) {
            throw new InvalidFieldException("address", "must be an IPv4 or IPv6 address, not a host name");
        }
        return new IpAddress(octets);
    }

    /** A copy of the 4 or 16 octets. */
    public byte[] toArray() {
        return octets.clone();
    }

    /** Whether it has 16 octets. */
    public boolean isV6() {
        return octets.length == 16;
    }

    /** Whether it is {@code 0.0.0.0} or {@code ::}. */
    public boolean isWildcard() {
        for (byte octet : octets) {
            if (octet != 0) {
                return false;
            }
        }
        return true;
    }

    /** The same address as the JDK's type. */
    public InetAddress toInetAddress() {
        try {
            return InetAddress.getByAddress(octets);
        } catch (UnknownHostException e) {
            throw new AssertionError("4 or 16 octets are always an address", e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IpAddress that && Arrays.equals(octets, that.octets);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        // Netty's class starts the logging, which takes a fifth of a second of a short command.
        return isV6() ? NetUtil.bytesToIpAddress(octets) : toInetAddress().getHostAddress();
    }
}
