package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * A tracking area (TS 29.276 7.5.12).
 *
 * @param plmn the network
 * @param tac the tracking area code, 0 to 65535
 */
public record Tai(Plmn plmn, int tac) {
    public Tai {
        Check.required(plmn, "plmn");
        Check.range(tac, 0, 0xffff, "tac");
    }
}
