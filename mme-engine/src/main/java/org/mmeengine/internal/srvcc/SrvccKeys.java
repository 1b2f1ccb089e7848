package org.mmeengine.internal.srvcc;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.MappedSecurity;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Key;

/** The key derivations of SRVCC. For one thread. */
final class SrvccKeys {
    private static final String HMAC = "HmacSHA256";
    private static final byte FC_SRVCC = 0x1a;
    private static final int HALF = 16;

    private final Mac mac;

    SrvccKeys() {
        try {
            mac = Mac.getInstance(HMAC);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("every JDK has " + HMAC, e);
        }
    }

    /** CK and IK as given, or from KASME and the downlink NAS COUNT (TS 33.401 14.1, A.12; TS 33.220 B.2). From 5G
     * the COUNT is 0 (TS 33.501 J.1.2). */
    EpsSecurity forCs(EpsSecurity security, boolean from5g) {
        Key kasme = security.kasme();
        if (kasme == null) {
            return security;
        }
        try {
            mac.init(new SecretKeySpec(kasme.reveal().toArray(), HMAC));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("any 32 octets are a key for " + HMAC, e);
        }
        byte[] keys = mac.doFinal(ByteBuffer.allocate(7)
                .put(FC_SRVCC)
                .putInt(from5g ? 0 : requireNonNull(security.nasDownlinkCount()))
                .putShort((short) Integer.BYTES)
                .array());
        return EpsSecurity.ofKeys(security.eksi(), Key.of(Bytes.of(keys, 0, HALF)), Key.of(Bytes.of(keys, HALF, HALF)));
    }

    /** K'ASME is CK'PS followed by IK'PS (TS 24.301 4.4.2.5). */
    static MappedSecurity forPs(KeySet keys) {
        byte[] kasme = new byte[2 * HALF];
        keys.ck().reveal().copyTo(kasme, 0);
        keys.ik().reveal().copyTo(kasme, HALF);
        boolean gsm = (keys.cksn() & KeySet.NO_KEY) != KeySet.NO_KEY;
        return new MappedSecurity(
                keys.ksi() & KeySet.NO_KEY,
                keys.ck(),
                keys.ik(),
                Key.of(Bytes.of(kasme)),
                gsm ? keys.kc() : null,
                gsm ? keys.cksn() & KeySet.NO_KEY : null);
    }
}
