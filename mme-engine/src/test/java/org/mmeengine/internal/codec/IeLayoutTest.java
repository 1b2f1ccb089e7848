package org.mmeengine.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Guti;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.Rai;
import org.mmeengine.model.Sai;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.Tai;
import org.mmeengine.model.TargetId;

/** Each IE beside octets that were worked out from the specifications' figures. */
class IeLayoutTest {
    private static final Plmn PLMN = Plmn.parse("310-410");
    private static final Plmn ZERO_LED = Plmn.parse("310-012");

    private static <T> DynamicTest both(Ie<T> ie, T value, String hex) {
        return dynamicTest(ie + " " + value, () -> {
            assertThat(Octets.read(ie, hex)).isEqualTo(value);
            assertThat(Octets.write(ie, value)).isEqualTo(hex.replace(" ", ""));
        });
    }

    private static <T> DynamicTest reads(Ie<T> ie, @Nullable T value, String hex) {
        return dynamicTest(
                ie + " " + hex, () -> assertThat(Octets.read(ie, hex)).isEqualTo(value));
    }

    @TestFactory
    Stream<DynamicTest> commonIesAreAsWiresharkReadsThem() {
        return Stream.of(
                both(Ies.IMSI, Imsi.parse("310100123456789"), "01000800 13100021436587f9"),
                both(Ies.MEI, Mei.parse("490154203237518"), "4b000800 94104502237315f8"),
                both(Ies.MSISDN, Msisdn.parse("15551234567"), "4c000600 5155214365f7"),
                both(Ies.STN_SR, StnSr.parse("15551234567"), "33000700 91 5155214365f7"),
                both(Ies.TARGET_RNC, SrvccTarget.utran(PLMN, 0x1234, 0xabc), "39000700 130014 1234 0abc"),
                both(Ies.TARGET_CELL, SrvccTarget.geran(PLMN, 0x1234, 0x5678), "3a000700 130014 1234 5678"),
                both(Ies.ANCHOR_PLMN, PLMN, "78000300 134001"),
                both(Ies.ARP, new Arp(2, false, false), "9b000100 49"),
                both(Ies.ULI, Uli.of(new Rai(PLMN, 0x1234, 0x56)), "56000800 04 130014 1234 56ff"),
                both(Ies.GUTI, new Guti(PLMN, 0x8001, 2, 0xc0000001L), "75000a00 130014 8001 02 c0000001"),
                both(Ies.TARGET_ID, rnc(0xabc), "79000900 00 130014 1234 56 0abc"),
                both(Ies.TARGET_ID, TargetId.macroEnb(PLMN, 0xabcde, 1), "79000900 01 130014 0abcde 0001"));
    }

    private static TargetId rnc(int id) {
        return new TargetId(0, PLMN, 0x1234, 0x56, id, null, null, null, null, null);
    }

    private static TargetId enb(int type, int id, @Nullable Boolean isShort) {
        return new TargetId(type, PLMN, null, null, null, null, id, isShort, 1, null);
    }

    @TestFactory
    Stream<DynamicTest> eachFlagAndKindOfTargetHasItsOwnBits() {
        return Stream.of(
                both(Ies.ARP, new Arp(15, true, false), "9b000100 3d"),
                both(Ies.ARP, new Arp(1, false, true), "9b000100 44"),
                both(Ies.SV_FLAGS, new SvFlags(false, true, false, false), "3c000100 02"),
                both(Ies.SV_FLAGS, new SvFlags(false, false, false, true), "3c000100 08"),
                both(Ies.PRIVATE_EXTENSION, new PrivateExtension(32473, Bytes.parse("ca"), 5), "ff000305 7ed9 ca"),
                both(
                        Ies.TARGET_ID,
                        new TargetId(2, PLMN, 0x1234, 0x56, null, 0x789a, null, null, null, null),
                        "79000900 02 130014 1234 56 789a"),
                both(Ies.TARGET_ID, enb(3, 0xabcdef1, null), "79000a00 03 130014 0abcdef1 0001"),
                both(Ies.TARGET_ID, enb(4, 0x1abcde, null), "79000900 04 130014 1abcde 0001"),
                both(Ies.TARGET_ID, enb(4, 0x3bcde, true), "79000900 04 130014 83bcde 0001"),
                reads(Ies.TARGET_ID, rnc(5000), "79000b00 00 130014 1234 56 0abc 1388"));
    }

    @TestFactory
    Stream<DynamicTest> mncDigitsKeepTheirOrderAndTheirLeadingZero() {
        return Stream.of(
                both(Ies.TARGET_RNC, SrvccTarget.utran(ZERO_LED, 1, 2), "39000700 132010 0001 0002"),
                both(Ies.TARGET_CELL, SrvccTarget.geran(ZERO_LED, 1, 2), "3a000700 132010 0001 0002"),
                both(Ies.SOURCE_SAI, new Sai(PLMN, 1, 2), "3d000700 130014 0001 0002"),
                both(Ies.SOURCE_SAI, new Sai(ZERO_LED, 1, 2), "3d000700 132010 0001 0002"),
                both(Ies.SOURCE_SAI, new Sai(Plmn.parse("310-12"), 1, 2), "3d000700 13f021 0001 0002"),
                both(Ies.ANCHOR_PLMN, ZERO_LED, "78000300 130021"),
                both(Ies.ANCHOR_PLMN, Plmn.parse("262-01"), "78000300 62f210"));
    }

    @TestFactory
    Stream<DynamicTest> noDigitIsLost() {
        return Stream.of(
                both(Ies.MEI, Mei.parse("001542032375100"), "4b000800 00512430325701f0"),
                both(Ies.MEI, Mei.parse("0015420323751000"), "4b000800 0051243032570100"),
                both(Ies.IMSI, Imsi.parse("00101012345670"), "01000700 00010121436507"),
                both(Ies.IMSI, Imsi.parse("001010123456700"), "01000800 00010121436507f0"),
                both(Ies.STN_SR, StnSr.parse("00120"), "33000400 91 0021f0"),
                both(Ies.STN_SR, StnSr.parse("0x81/001200"), "33000400 81 002100"));
    }

    @ParameterizedTest
    @CsvSource({"0, 000100 00", "254, 00ff00 fe", "255, 010000 ff", "256, 010100 ff", "5000, 138900 ff"})
    void aLongContainerIsWholeAndItsInnerLengthStopsAt255(int octets, String lengths) {
        String contents = "a5".repeat(octets);
        for (Ie<Bytes> ie : List.of(Ies.SOURCE_CONTAINER, Ies.TARGET_CONTAINER)) {
            String hex = Integer.toHexString(ie.type()) + lengths.replace(" ", "") + contents;
            assertThat(Octets.write(ie, Bytes.parse(contents))).isEqualTo(hex);
            assertThat(Octets.read(ie, hex)).isEqualTo(Bytes.parse(contents));
        }
    }

    @TestFactory
    Stream<DynamicTest> spareBitsExtraOctetsAndOlderFormsAreRead() {
        return Stream.of(
                reads(Ies.SOURCE_CONTAINER, Bytes.parse("0102"), "34000300 77 0102"),
                reads(Ies.CAUSE, Cause.ACCEPTED, "02000100 10"),
                reads(Ies.CAUSE, Cause.ACCEPTED, "020002f0 10f8"),
                reads(Ies.TAI, new Tai(PLMN, 7), "0a000600 52 130014 0007"),
                reads(Ies.TEID_C, 0xfffffffeL, "3b000600 fffffffe 0102"),
                reads(Ies.SV_FLAGS, SvFlags.NONE, "3c000200 f0 ff"),
                reads(Ies.ARP, new Arp(2, true, true), "9b000100 8a"),
                reads(Ies.SRVCC_CAUSE, new SrvccCause(200), "38000100 c8"),
                reads(Ies.TARGET_ID, TargetId.macroEnb(PLMN, 0xabcde, 1), "79000900 01 130014 fabcde 0001"));
    }

    @TestFactory
    Stream<DynamicTest> anInvalidValueIsNoValue() {
        return Stream.of(
                reads(Ies.IMSI, null, "01000400 00f10121"),
                reads(Ies.IMSI, null, "01000800 0001012143658709"),
                reads(Ies.ADDRESS, null, "4a000500 7f00000100"),
                reads(Ies.CAUSE, null, "02000200 0000"),
                reads(Ies.SRVCC_CAUSE, null, "38000100 00"),
                reads(Ies.HANDOVER_INDICATOR, null, "06000100 00"),
                reads(Ies.ROUND_TRIP_DELAY, null, "0d000200 0800"),
                reads(Ies.ANCHOR_PLMN, null, "78000300 1a4001"),
                reads(Ies.S103_TUNNEL, null, "08000900 03 03696d73 00000001"));
    }

    @Test
    void aValueThatDoesNotFitItsFieldIsRefusedAndNotCut() {
        Key key = KeySet.ZERO_128;
        Uli.Location tai = new Uli.Location(Uli.Part.TAI, PLMN, 1, 0);
        Map.<String, Runnable>of(
                        "recovery", () -> Octets.write(Ies.RECOVERY, 256),
                        "teidC", () -> Octets.write(Ies.TEID_C, 1L << 32),
                        "roundTripDelay", () -> Octets.write(Ies.ROUND_TRIP_DELAY, -1),
                        "sequence", () -> MessageType.ECHO_REQUEST.builder().build(1 << 24),
                        "message", () -> Octets.write(Ies.S101_CONTAINER, Bytes.of(new byte[65_536])),
                        "eksi", () -> new EutranMmContext(8, key, key, Bytes.EMPTY, Bytes.EMPTY, Bytes.EMPTY),
                        "codecs",
                                () -> new EutranMmContext(
                                        0, key, key, Bytes.EMPTY, Bytes.EMPTY, Bytes.of(new byte[256])),
                        "kc", () -> new KeySet(0, key, key, key, 0),
                        "area", () -> new Uli.Location(Uli.Part.TAI, PLMN, 0x10000, 0),
                        "locations", () -> new Uli(List.of(tai, tai)))
                .forEach((field, misfit) -> assertThatThrownBy(misfit::run).hasMessageStartingWith(field + " must"));
    }
}
