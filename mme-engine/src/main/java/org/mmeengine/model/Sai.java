package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * A UTRAN service area (TS 29.280 6.12).
 *
 * @param plmn the network
 * @param lac the location area code, 0 to 65535
 * @param sac the service area code, 0 to 65535
 */
public record Sai(Plmn plmn, int lac, int sac) {
    public Sai {
        Check.required(plmn, "plmn");
        Check.range(lac, 0, 0xffff, "lac");
        Check.range(sac, 0, 0xffff, "sac");
    }
}
