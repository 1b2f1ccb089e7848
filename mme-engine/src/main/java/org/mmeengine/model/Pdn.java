package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/** A PDN connection's tunnel to its PGW (TS 29.276 7.5.9), with the uplink GRE key. */
public record Pdn(Apn apn, IpAddress pgwAddress, long greKey) {
    public Pdn {
        Check.required(apn, "apn");
        Check.required(pgwAddress, "pgwAddress");
        Check.range(greKey, 0, 0xffffffffL, "greKey");
    }
}
