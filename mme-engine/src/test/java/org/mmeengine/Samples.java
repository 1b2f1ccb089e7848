package org.mmeengine;

import java.util.List;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.HrpdUplink;
import org.mmeengine.api.HrpdUplinkBuilder;
import org.mmeengine.api.StartSrvcc;
import org.mmeengine.api.StartSrvccBuilder;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.UeId;

/** Valid commands, with the values of the test vectors. */
public final class Samples {
    public static final String KASME = "000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f";
    public static final Bytes SECTOR = Bytes.parse("00800580000000000000000000a1b2c3");
    public static final Bytes CONTAINER = Bytes.parse("0102030405");

    private Samples() {}

    public static UeId ue(int number) {
        return UeId.parse("imsi-00101" + (1_000_000_000 + number));
    }

    public static StartSrvccBuilder start() {
        return StartSrvcc.builder()
                .target(SrvccTarget.utran(Plmn.parse("001-01"), 0x1234, 0xabc))
                .container(CONTAINER)
                .classmark2(Bytes.parse("5758a6"))
                .classmark3(Bytes.parse("601400000000000000"))
                .codecs(Bytes.parse("0402600400021f00"))
                .security(EpsSecurity.ofKasme(3, Key.parse(KASME), 0x123456))
                .msisdn(Msisdn.parse("15550100123"))
                .stnSr(StnSr.parse("155501009999"));
    }

    public static StartSrvccBuilder emergency() {
        return start().emergency(true).mei(Mei.parse("490154203237510"));
    }

    public static HrpdUplinkBuilder uplink() {
        return HrpdUplink.builder().sectorId(SECTOR).container(CONTAINER);
    }

    public static HrpdUplinkBuilder handoverRequired() {
        return uplink().handoverRequired(true)
                .pdns(List.of(new Pdn(Apn.parse("internet"), IpAddress.parse("198.51.100.1"), 0x1001)));
    }
}
