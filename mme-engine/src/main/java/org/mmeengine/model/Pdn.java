package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * A PDN connection's tunnel to its PGW (TS 29.276 7.5.9), with the uplink GRE key.
 *
 * @param apn the PDN connection's APN
 * @param pgwAddress the PGW's address for the user plane, from the Create Session Response
 * @param greKey the PGW's GRE key for the uplink, from the same message; 32 bits
 */
public record Pdn(Apn apn, IpAddress pgwAddress, long greKey) {
    public Pdn {
        Check.required(apn, "apn");
        Check.required(pgwAddress, "pgwAddress");
        Check.range(greKey, 0, 0xffffffffL, "greKey");
    }
}
