package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/** The GRE key under which a PDN connection's downlink is forwarded to the HSGW (TS 29.276 7.5.10). */
public record S103Tunnel(Apn apn, long greKey) {
    public S103Tunnel {
        Check.required(apn, "apn");
        Check.range(greKey, 0, 0xffffffffL, "greKey");
    }
}
