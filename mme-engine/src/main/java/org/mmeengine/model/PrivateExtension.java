package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * A vendor's own data (TS 29.274 8.67), which the engine passes on unread.
 *
 * @param enterpriseId the vendor's IANA enterprise number, 0 to 65535
 * @param value the octets that follow the enterprise number in the IE. With its container, a command's may add up to
 *     64,000
 * @param instance the IE instance, 0 to 15, as the vendor chose it
 */
public record PrivateExtension(int enterpriseId, Bytes value, int instance) {
    public PrivateExtension {
        Check.range(enterpriseId, 0, 0xffff, "enterpriseId");
        Check.required(value, "value");
        Check.range(instance, 0, 15, "instance");
    }
}
