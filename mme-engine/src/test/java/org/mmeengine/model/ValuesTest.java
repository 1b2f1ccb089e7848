package org.mmeengine.model;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    private static final Plmn PLMN = Plmn.parse("001-01");
    private static final Map<String, Function<String, Object>> PARSERS = Map.ofEntries(
            entry("apn", Apn::parse),
            entry("area", Area::parse),
            entry("bytes", Bytes::parse),
            entry("endpoint", Endpoint::parse),
            entry("imsi", Imsi::parse),
            entry("address", IpAddress::parse),
            entry("mei", Mei::parse),
            entry("msisdn", Msisdn::parse),
            entry("plmn", Plmn::parse),
            entry("stnSr", StnSr::parse),
            entry("subnet", Subnet::parse),
            entry("ue", UeId::parse));

    @ParameterizedTest
    @CsvSource(textBlock = """
            apn,      ims.mnc001.mcc001.gprs,
            area,     310-410,                310-410:0-65535
            area,     310-410:0100,           310-410:100-100
            area,     310-012:0x100-0x1FF,    310-012:256-511
            bytes,    00aBfF,                 00abff
            endpoint, 127.0.0.2,              127.0.0.2:2123
            endpoint, 127.0.0.2:0,
            endpoint, ::1,                    [::1]:2123
            endpoint, [::1],                  [::1]:2123
            endpoint, [0:0:0:0:0:0:0:1]:9,    [::1]:9
            imsi,     001010000000001,
            mei,      0015420323751000,
            msisdn,   0,
            plmn,     310-012,
            stnSr,    0x91/1555,              1555
            stnSr,    0x81/0555,
            subnet,   ::1,                    ::1/128
            ue,       imsi-00000,
            ue,       imsi-001010000000001,
            ue,       imei-9999999999999999,
            ue,       temp-007,
            """)
    void aTextFormReadsBackAsTheSameValue(String kind, String text, @Nullable String shownIfOther) {
        Object value = PARSERS.get(kind).apply(text);

        assertThat(value).hasToString(requireNonNullElse(shownIfOther, text));
        assertThat(PARSERS.get(kind).apply(value.toString())).isEqualTo(value).hasSameHashCodeAs(value);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            apn,      '',                     apn
            apn,      a..b,                   apn
            apn,      my_apn,                 apn
            area,     310-410:9-1,            lastLac
            area,     310-410:65536,          firstLac
            area,     310-410:,               area
            bytes,    abc,                    bytes
            endpoint, localhost:2123,         address
            endpoint, 127.0.0.1:65536,        port
            endpoint, 127.0.0.1:2123x,        port
            endpoint, [::1]:,                 port
            endpoint, 127.0.0.1:,             port
            address,  '',                     address
            address,  127.1,                  address
            address,  127.0.0.256,            address
            address,  fe80::1%lo,             address
            imsi,     0010,                   imsi
            imsi,     0010101234567890,       imsi
            imsi,     ٠٠١٠١٠١,                imsi
            mei,      4901542032375,          mei
            mei,      49015420323751800,      mei
            msisdn,   +1555,                  msisdn
            plmn,     310410,                 plmn
            plmn,     310-4,                  plmn
            stnSr,    0x91/,                  stnSr
            subnet,   127.0.0.0/33,           prefixLength
            subnet,   127.0.0.0/,             prefixLength
            ue,       001010123456789,        ue
            ue,       imsi--10101,            imsi
            ue,       imei-123,               mei
            """)
    void aBadTextIsRefusedByItsField(String kind, String text, String field) {
        assertRefused(field, () -> PARSERS.get(kind).apply(text));
    }

    private static void assertRefused(String field, Supplier<Object> value) {
        assertThat(catchThrowableOfType(InvalidFieldException.class, value::get))
                .isNotNull()
                .extracting(InvalidFieldException::field)
                .isEqualTo(field);
    }

    @Test
    void aValuePastItsRangeIsRefusedByItsField() {
        assertRefused("apn", () -> new Apn("a".repeat(64)));
        assertRefused("apn", () -> new Apn("a.".repeat(49) + "aa"));
        assertRefused("level", () -> new Arp(0, false, false));
        assertRefused("level", () -> new Arp(16, false, false));
        assertRefused("mTmsi", () -> new Guti(PLMN, 0, 0, 1L << 32));
        assertRefused("greKey", () -> new Pdn(new Apn("a"), IpAddress.parse("::1"), -1));
        assertRefused("greKey", () -> new S103Tunnel(new Apn("a"), 1L << 32));
        assertRefused("instance", () -> new PrivateExtension(1, Bytes.EMPTY, 16));
        assertRefused("rac", () -> new Rai(PLMN, 0, 256));
        assertRefused("sac", () -> new Sai(PLMN, 0, 65_536));
        assertRefused("tac", () -> new Tai(PLMN, -1));
        assertRefused("plmn", () -> new Tai(null, 1));
        assertRefused("srvccCause", () -> new SrvccCause(0));
        assertRefused("stnSr", () -> StnSr.parse("1".repeat(39)));
        assertRefused("lac", () -> SrvccTarget.utran(PLMN, 65_536, 1));
        assertRefused("enbId", () -> TargetId.macroEnb(PLMN, 1 << 20, 1));
    }

    @Test
    void aTargetHasThePartsOfItsKindAndNoOthers() {
        assertRefused("rncId", () -> new SrvccTarget(PLMN, 1, null, null));
        assertRefused("rncId", () -> new SrvccTarget(PLMN, 1, 2, 3));
        assertRefused("cellId", () -> new TargetId(2, PLMN, 1, 2, null, null, null, null, null, null));
        assertRefused("lac", () -> new TargetId(1, PLMN, 1, null, null, null, 2, null, 3, null));
        assertRefused("enbId", () -> new TargetId(4, PLMN, null, null, null, null, 1 << 18, true, 3, null));
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.0/8, 127.255.0.1, true",
        "127.0.0.0/9, 127.128.0.0, false",
        "127.0.0.0/9, 127.127.0.0, true",
        "127.0.0.2, 127.0.0.3, false",
        "127.0.0.2/31, 127.0.0.3, true",
        "0.0.0.0/0, 255.0.0.1, true",
        "0.0.0.0/0, ::1, false",
        "::/127, ::1, true"
    })
    void aSubnetHoldsTheAddressesOfItsPrefixAndFamily(String subnet, String address, boolean held) {
        assertThat(Subnet.parse(subnet).contains(IpAddress.parse(address))).isEqualTo(held);
    }

    @ParameterizedTest
    @CsvSource({"310-012, 9, false", "310-012, 10, true", "310-012, 20, true", "310-012, 21, false", "310-12, 10, false"
    })
    void anAreaHoldsTheTargetsOfItsNetworkAndRange(String plmn, int lac, boolean held) {
        assertThat(Area.parse("310-012:10-20").contains(SrvccTarget.utran(Plmn.parse(plmn), lac, 1)))
                .isEqualTo(held);
    }

    @Test
    void uesDifferByKindAndByLeadingZeros() {
        assertThat(Stream.of("imsi-01010123456789", "imsi-001010123456789", "imei-001010123456789")
                        .map(UeId::parse))
                .doesNotHaveDuplicates();
    }

    @Test
    void identitiesAreMaskedAndKeysHidden() {
        assertThat(UeId.parse("imsi-001010123456789").masked()).isEqualTo("imsi-00101********89");
        assertThat(Key.parse("c0ffee"))
                .hasToString("(hidden)")
                .isEqualTo(Key.parse("C0FFEE"))
                .isNotEqualTo(Key.parse("c0ffef"));
        assertThatThrownBy(() -> Key.parse("c0ffeeg0")).hasNoCause().hasMessageNotContaining("c0ffee");
    }

    @Test
    void bytesDoNotShareTheirArray() {
        byte[] source = {1};
        Bytes bytes = Bytes.of(source);
        source[0] = 2;
        bytes.toArray()[0] = 3;

        assertThat(bytes).hasToString("01");
    }
}
