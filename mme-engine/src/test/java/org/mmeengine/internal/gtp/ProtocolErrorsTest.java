package org.mmeengine.internal.gtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mmeengine.Samples;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.FailureReason;
import org.mmeengine.api.MappedSecurity;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.internal.codec.HandoverIndicator;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.KeySet;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Key;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.TargetId;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;

/** TS 29.274 7.7, row by row. Requests and replies are written out from the specification's layouts. */
class ProtocolErrorsTest {
    private static final String IMSI = "01000800 00010121436587f9";
    private static final String ADDRESS = "4a000400 7f000002";
    private static final String TEID_C = "3b000400 00001234";
    private static final String CONTAINER = "34000200 01aa";
    private static final String TARGET = "79000900 01 130014 0abcde 0001";
    private static final String KEYS = "3e002a00 01" + "11".repeat(32) + "00".repeat(8) + "07";
    private static final String VALID = IMSI + ADDRESS + TEID_C + CONTAINER + TARGET + KEYS;

    private final Rig rig = new Rig();

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    private static String hex(String spaced) {
        return spaced.replace(" ", "");
    }

    private static String message(String start, String rest) {
        return hex(start) + "%04x".formatted(hex(rest).length() / 2) + hex(rest);
    }

    private static String csToPs(String ies) {
        return message("481f", "00000000 00000500" + ies);
    }

    private static String rejection(String teid, String cause) {
        return message("48f0", teid + "00000500" + cause);
    }

    static Stream<Arguments> faultyRequests() {
        return Stream.of(
                Arguments.of("7.7.3 longer than the header says", csToPs(VALID) + "00", "02000200 4300"),
                Arguments.of(
                        "7.7.3 shorter than the header says",
                        csToPs(VALID + "00").replaceFirst("00$", ""),
                        "02000200 4300"),
                Arguments.of("7.7.6 mandatory IE missing", csToPs(VALID.replace(TARGET, "")), "02000600 4600 79000000"),
                Arguments.of(
                        "7.7.7 IE runs past the message", csToPs(VALID + "ff000900 0001"), "02000600 4300 ff000000"),
                Arguments.of(
                        "7.7.7 mandatory IE shorter than fixed",
                        csToPs(VALID.replace(KEYS, "3e000100 01")),
                        "02000600 4300 3e000000"),
                Arguments.of(
                        "7.7.8 impossible address",
                        csToPs(VALID.replace(ADDRESS, "4a000500 7f00000200")),
                        "02000600 4500 4a000000"),
                Arguments.of(
                        "7.7.9 mandatory IE under another instance",
                        csToPs(VALID.replace("79000900", "79000901")),
                        "02000600 4600 79000000"),
                Arguments.of(
                        "7.7.1 the earlier clause wins",
                        csToPs(VALID.replace(ADDRESS, "4a000100 7f").replace(TARGET, "")),
                        "02000600 4600 79000000"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void faultyRequests(String clause, String request, String cause) {
        assertThat(rig.msc.exchange(request)).as(clause).containsExactly(rejection("00001234", cause));
        assertThat(rig.events()).isEmpty();
    }

    @Test
    void aRejectionHasTeid0WhenTheRequestGivesNone() {
        assertThat(rig.msc.exchange(csToPs(VALID.replace(TEID_C, ""))))
                .containsExactly(rejection("00000000", "02000600 4600 3b000000"));
    }

    static Stream<Arguments> toleratedRequests() {
        return Stream.of(
                Arguments.of("7.7.7 longer than known", csToPs(VALID.replace(TEID_C, "3b000600 00001234ffff"))),
                Arguments.of("7.7.7 short optional IE", csToPs(VALID + "6f000100 aa")),
                Arguments.of("7.7.8 invalid optional IE", csToPs(VALID + "4b000100 ff")),
                Arguments.of(
                        "7.7.8 spare bits and the priority flag",
                        csToPs(VALID.replace("79000900", "790009f0")).replaceFirst("^48", "4f")),
                Arguments.of("7.7.9 unknown and extended IEs", csToPs("c8000200 abcd fe000300 0100aa" + VALID)),
                Arguments.of("7.7.10 repeated IE", csToPs(VALID + "34000200 01bb")),
                Arguments.of("8.1 any order", csToPs(KEYS + TARGET + CONTAINER + TEID_C + ADDRESS + IMSI)),
                Arguments.of("7.6 top bit of the sequence number", message("481f", "00000000 80000500" + VALID)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void toleratedRequests(String clause, String request) {
        assertThat(rig.msc.exchange(request)).as(clause).isEmpty();

        CsToPsRequested asked = (CsToPsRequested) rig.events().get(0);
        assertThat(asked.container()).hasToString("aa");
        assertThat(asked.mei()).isNull();
        assertThat(asked.pTmsi()).isNull();
        rig.submit(new AcceptCsToPs(Samples.CONTAINER, null));
        assertThat(HexFormat.of().formatHex(rig.msc.datagrams.get(0)))
                .containsSequence("00001234", request.substring(16, 24), "020002001000");
    }

    @ParameterizedTest
    @CsvSource({
        "32010004 00000000 00010000, older-version",
        "1e010004 00000000, older-version",
        "48, too-short",
        "481f0008 00000000 000005, too-short",
        "40010004 000001, too-short",
        "48200008 00000000 00000100, unknown-type",
        "40110004 00000100, unknown-type",
        "401b0004 00000100, missing-teid",
        "48190008 00000000 00000100, wrong-direction",
        "481d0008 00000000 00000100, wrong-direction",
        "48f10008 00000000 00000100, wrong-direction",
        "481a000e 00000000 00000100 020002001000, unexpected-reply",
        "40030004 00000000, unexpected-reply",
        "60030004 00000000, newer-version"
    })
    void someDatagramsAreDroppedSilently(String datagram, String reason) {
        assertThat(rig.msc.exchange(datagram)).isEmpty();
        assertThat(rig.drops).containsExactly(reason);
    }

    @Test
    void aNewerVersionGetsVersionNotSupported() {
        assertThat(rig.msc.exchange("681b0008 00000000 00000100")).containsExactly("4003000400000000");
    }

    @Test
    void anUnknownTeidGetsCause64AndTeid0() {
        assertThat(rig.msc.exchange("481b0014 11223344 70000100" + IMSI))
                .containsExactly(hex("481c000e 00000000 70000100 020002004000"));
        assertThat(rig.msc.exchange(message("481f", "11223344 00000500" + VALID)))
                .containsExactly(rejection("00000000", "02000200 4000"));
    }

    @Test
    void aFaultyEchoRequestIsStillAnswered() {
        assertThat(rig.msc.exchange("40010004 00000100")).containsExactly(hex("40020009 00000100 0300010009"));
        assertThat(rig.msc.exchange("400100ff 00000200 03000900")).containsExactly(hex("40020009 00000200 0300010009"));
    }

    @Test
    void aPiggybackedRequestIsHandledAfterTheFirstOrRejectedForItsLength() {
        String first = "581b0008 11223344 00000100";
        String firstReply = hex("481c000e 00000000 00000100 020002004000");

        assertThat(rig.msc.exchange(first + csToPs(VALID) + "00"))
                .containsExactly(firstReply, rejection("00001234", "02000200 6900"));
        assertThat(rig.msc.exchange(first + csToPs(VALID))).containsExactly(firstReply);
        assertThat(rig.eventTypes()).containsExactly("cs-to-ps-requested");
    }

    @Test
    void anS101RejectionNamesTheIeAndEchoesTheSession() {
        String recovery = "0300010009";
        assertThat(rig.accessNode.exchange(message("4004", "00000700" + IMSI)))
                .containsExactly(message("4005", "00000700" + IMSI + "02000600 4600 05000000" + recovery));
        assertThat(rig.accessNode.exchange(message("4004", "00000800 05000100aa")))
                .containsExactly(message("4005", "00000800 02000600 6700 01000000" + recovery));
        assertThat(rig.accessNode.exchange(
                        message("4004", "00000900" + IMSI + "05000100aa 08000700 020161 00000001 0600010001")))
                .containsExactly(message("4005", "00000900" + IMSI + "02000600 6700 09000000" + recovery));
    }

    @Test
    void aFaultyCompleteNotificationIsRejectedUnderTheMscsTeidAndReleasesNothing() {
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
        String teid = "%08x".formatted(rig.msc.enginesTeid(MessageType.PS_TO_CS_REQUEST));

        assertThat(rig.msc.exchange(message("481b", teid + "00000100")))
                .containsExactly(message("481c", "0a0b0c0d 00000100 02000600 6700 01000000"));
        assertThat(rig.msc.exchange(message("481b", teid + "00000200 01000800 00010121436587f8")))
                .containsExactly(message("481c", "0a0b0c0d 00000200 02000600 4500 01000000"));
        assertThat(rig.msc.exchange(message("481b", teid + "00000300" + IMSI) + "00"))
                .containsExactly(message("481c", "0a0b0c0d 00000300 02000200 4300"));
        assertThat(rig.eventTypes()).containsExactly("srvcc-prepared");
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', INVALID_RESPONSE",
        "02000200 1000 3b000400 00000001, '', INVALID_RESPONSE",
        "02000200 0000, '', INVALID_RESPONSE",
        "02000200 1000 3b000200 0001 35000200 01aa, '', INVALID_RESPONSE",
        "02000200 1000 3b000400 00000001 35000900 01aa, '', INVALID_RESPONSE",
        "02000200 1000 3b000400 00000001 35000200 01aa, 00, INVALID_RESPONSE",
        "02000200 5e00, '', REJECTED",
        "02000200 1100, '', REJECTED",
        "02000200 ee00 38000100 00, '', REJECTED"
    })
    void aFaultyOrRejectingResponseWithTeid0EndsTheProcedureAtOnce(String ies, String surplus, FailureReason reason) {
        rig.submit(Samples.start().build());

        rig.msc.exchange(message(
                        "481a",
                        "00000000 %06x00".formatted(rig.msc.take().get(0).sequence()) + ies)
                + surplus);

        assertThat(((SrvccFailed) rig.events().get(0)).reason()).isEqualTo(reason);
        rig.seconds(10);
        assertThat(rig.msc.take()).noneMatch(sent -> sent.type() == MessageType.PS_TO_CS_REQUEST);
    }

    @Test
    void repeatsBeyondTheListsLimitAreIgnored() {
        rig.msc.exchange(csToPs(VALID + "ff000300 0001aa".repeat(40)));

        assertThat(((CsToPsRequested) rig.events().get(0)).privateExtensions()).hasSize(32);
    }

    @Test
    void onlyTheMmeMustSendASectorId() {
        rig.submit(Samples.uplink().build());

        assertThat(rig.accessNode.causeFor(PeerMessages.downlink(HandoverIndicator.REQUIRED)))
                .isEqualTo(16);
    }

    @Test
    void aGsmKeyBarsOnlyAHandoverToEutran() {
        Key kc = Key.parse("0011223344556677");
        Message.Builder request = PeerMessages.csToPs()
                .with(Ies.CS_TO_PS_MM_CONTEXT, new KeySet(7, KeySet.ZERO_128, KeySet.ZERO_128, kc, 2));
        assertThat(rig.msc.causeFor(request)).isEqualTo(94);

        rig.msc.request(request.with(
                Ies.TARGET_ID, new TargetId(0, Plmn.parse("001-01"), 1, 1, 1, null, null, null, null, null)));

        assertThat(((CsToPsRequested) rig.events().get(0)).security())
                .extracting(MappedSecurity::kc, MappedSecurity::cksn)
                .containsExactly(kc, 2);
    }

    @Test
    void aCompleteNotificationWhoseImsiIsNotDecimalIsIncorrect() {
        rig.submit(Samples.start().build());
        rig.msc.answer(PeerMessages.accept());
        String teid = HexFormat.of().toHexDigits(rig.msc.enginesTeid(MessageType.PS_TO_CS_REQUEST));

        // Cause 69, with IE 1 as the offender.
        assertThat(rig.msc.exchange("481b0014" + teid + "00000100 01000800 000101abcd6587f9"))
                .singleElement()
                .asString()
                .endsWith("02000600450001000000");
    }
}
