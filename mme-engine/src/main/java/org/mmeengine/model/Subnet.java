package org.mmeengine.model;

import java.util.Arrays;
import org.mmeengine.internal.check.Check;

/**
 * A range of addresses: {@code 127.0.0.0/8}, {@code fd00::/64}, or a single address.
 *
 * @param address an address in the range
 * @param prefixLength the bits that all its addresses share: 0 to 32, or to 128 for IPv6
 */
public record Subnet(IpAddress address, int prefixLength) {
    public Subnet {
        Check.range(prefixLength, 0, Check.required(address, "address").isV6() ? 128 : 32, "prefixLength");
    }

    /** Reads the text form. */
    public static Subnet parse(String text) {
        String[] parts = text.split("/", 2);
        IpAddress address = IpAddress.parse(parts[0]);
        if (parts.length == 1) {
            return new Subnet(address, address.isV6() ? 128 : 32);
        }
        Check.digits(parts[1], 1, 3, "prefixLength");
        return new Subnet(address, Integer.parseInt(parts[1]));
    }

    /** Whether the address is of this family and has this prefix. */
    public boolean contains(IpAddress other) {
        if (other.isV6() != address.isV6()) {
            return false;
        }
        byte[] ours = address.toArray();
        byte[] theirs = other.toArray();
        int octet = Arrays.mismatch(ours, theirs);
        return octet < 0
                || octet * 8 + Integer.numberOfLeadingZeros((ours[octet] ^ theirs[octet]) << 24) >= prefixLength;
    }

    @Override
    public String toString() {
        return address + "/" + prefixLength;
    }
}
