package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * A routing area (TS 29.274 8.21.3).
 *
 * @param plmn the network
 * @param lac the location area code, 0 to 65535
 * @param rac the routing area code, 0 to 255
 */
public record Rai(Plmn plmn, int lac, int rac) {
    public Rai {
        Check.required(plmn, "plmn");
        Check.range(lac, 0, 0xffff, "lac");
        Check.range(rac, 0, 0xff, "rac");
    }
}
