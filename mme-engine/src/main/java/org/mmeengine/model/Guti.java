package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * The temporary identity that an MME gave a UE (TS 29.274 8.47).
 *
 * @param plmn the MME's network
 * @param mmeGroupId the MME group, 0 to 65535
 * @param mmeCode the MME within its group, 0 to 255
 * @param mTmsi the UE within that MME, 32 bits
 */
public record Guti(Plmn plmn, int mmeGroupId, int mmeCode, long mTmsi) {
    public Guti {
        Check.required(plmn, "plmn");
        Check.range(mmeGroupId, 0, 0xffff, "mmeGroupId");
        Check.range(mmeCode, 0, 0xff, "mmeCode");
        Check.range(mTmsi, 0, 0xffffffffL, "mTmsi");
    }
}
