package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * The GRE key under which a PDN connection's downlink is forwarded to the HSGW (TS 29.276 7.5.10).
 *
 * @param apn the PDN connection's APN
 * @param greKey the HSGW's GRE key for that connection, 32 bits
 */
public record S103Tunnel(Apn apn, long greKey) {
    public S103Tunnel {
        Check.required(apn, "apn");
        Check.range(greKey, 0, 0xffffffffL, "greKey");
    }
}
