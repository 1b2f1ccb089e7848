package org.mmeengine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.AcceptCsToPs;
import org.mmeengine.api.CancelSrvcc;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.CompleteCsToPs;
import org.mmeengine.api.CsToPsRequested;
import org.mmeengine.api.EpsSecurity;
import org.mmeengine.api.HrpdForwardingRequested;
import org.mmeengine.api.Msc;
import org.mmeengine.api.RedirectHrpd;
import org.mmeengine.api.SrvccPrepared;
import org.mmeengine.api.SvSettings;
import org.mmeengine.api.UtranSecurity;
import org.mmeengine.internal.codec.Ies;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.model.Apn;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Key;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Pdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.Sai;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;
import org.mmeengine.rig.PeerMessages;
import org.mmeengine.rig.Rig;
import org.mmeengine.rig.ScriptedPeer;

/** What the engine sends for a command is the test vector, apart from the sequence number and the TEID that it chose. */
class WireTest {
    private static final UeId NO_UICC = UeId.parse("imei-490154203237518");
    private static final Bytes SHORT = Bytes.parse("0101ff");

    private Rig rig = advertising("192.0.2.1");

    private static Rig advertising(String address) {
        return new Rig(
                engine -> engine.sv(Rig.sv().advertise(IpAddress.parse(address)).build()));
    }

    @AfterEach
    void promisesHold() {
        rig.close();
    }

    private static String vector(String name) throws IOException {
        try (InputStream in = WireTest.class.getResourceAsStream("/sv-s101.tsv")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("\t"))
                    .filter(row -> row[0].equals(name))
                    .findFirst()
                    .orElseThrow()[1];
        }
    }

    private static void assertSent(ScriptedPeer to, String name) throws IOException {
        byte[] sent = to.datagrams.get(to.datagrams.size() - 1);
        Message message = ScriptedPeer.decode(sent);
        int sequenceAt = message.type().isSv() ? 16 : 8;
        String expected = new StringBuilder(vector(name))
                .replace(sequenceAt, sequenceAt + 6, "%06x".formatted(message.sequence()))
                .toString();
        assertThat(HexFormat.of().formatHex(sent))
                .isEqualTo(expected.replace("3b00040011223344", "3b000400%08x".formatted(message.get(Ies.TEID_C))));
    }

    @Test
    void aUtranHandoverWithDerivedKeysAndItsCancel() throws IOException {
        byte[] container = new byte[64];
        IntStream.range(0, 64).forEach(i -> container[i] = (byte) i);

        rig.submit(Samples.start().container(Bytes.of(container)).build());
        assertSent(rig.msc, "ps-to-cs-request-utran");

        rig.submit(CancelSrvcc.builder().build());
        assertSent(rig.msc, "ps-to-cs-cancel-notification");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 74cd79631c087deef234e0dc35158f85, 5618dbadd4c0db1d8e6f7aa445769bd2, 0",
        "16777215, 0a6b75748035198877b0f75681f70fcb, 491bffd2321eecfd509f0676f43d2de4, 15"
    })
    void keysFollowTheNasCount(int count, String ck, String ik, int lowBits) {
        rig.submit(Samples.start()
                .security(EpsSecurity.ofKasme(3, Key.parse(Samples.KASME), count))
                .build());
        rig.msc.answer(PeerMessages.accept());

        assertThat(HexFormat.of().formatHex(rig.msc.datagrams.get(0))).contains("03" + ck + ik);
        assertThat(((SrvccPrepared) rig.events().get(0)).nasCountLsb()).isEqualTo(lowBits);
    }

    @Test
    void aVideoPriorityCallWithALongContainer() throws IOException {
        rig.submit(Samples.start()
                .target(SrvccTarget.utran(Plmn.parse("310-410"), 1, 2))
                .container(Bytes.parse("5a".repeat(300)))
                .mei(Mei.parse("4901542032375107"))
                .video(true)
                .ics(true)
                .arp(new Arp(2, false, false))
                .anchorPlmn(Plmn.parse("310-410"))
                .privateExtensions(List.of(new PrivateExtension(0x7ed9, Bytes.parse("cafe"), 0)))
                .build());

        assertSent(rig.msc, "ps-to-cs-request-video-priority-long-container");
    }

    @Test
    void anEmergencyCallWithNoUicc() throws IOException {
        // An MSC must be of the advertised address's IP version.
        Endpoint at = Endpoint.parse("[2001:db8::2]:2123");
        rig = new Rig(engine -> engine.sv(SvSettings.builder()
                .bind(Endpoint.parse("[2001:db8::1]:2123"))
                .advertise(IpAddress.parse("2001:db8::1"))
                .mscs(List.of(Msc.at(at.toString())))
                .build()));
        ScriptedPeer msc = rig.peer("msc6", at.toString());

        rig.submit(
                NO_UICC,
                Samples.start()
                        .target(SrvccTarget.geran(Plmn.parse("310-012"), 0x1234, 0x5678))
                        .container(SHORT)
                        .emergency(true)
                        .build());

        assertSent(msc, "ps-to-cs-request-emergency-no-uicc-geran-ipv6");
    }

    @Test
    void aHostThatIsAnSgsn() throws IOException {
        rig.submit(Samples.start()
                .target(SrvccTarget.geran(Plmn.parse("001-01"), 7, 9))
                .container(SHORT)
                .security(null)
                .utranSecurity(UtranSecurity.builder()
                        .ksi(2)
                        .ck(PeerMessages.CK)
                        .ik(PeerMessages.IK)
                        .build())
                .sourceSai(new Sai(Plmn.parse("001-01"), 0x1234, 0x42))
                .build());

        assertSent(rig.msc, "ps-to-cs-request-from-sgsn");
    }

    @Test
    void csToPs() throws IOException {
        rig = new Rig();
        ScriptedPeer announced = rig.peer("announced", "192.0.2.9");
        rig.msc.exchange(vector("cs-to-ps-request"));
        assertThat(((CsToPsRequested) rig.events().get(0)).security().kasme().reveal())
                .hasToString("24535f189286e0669aba6fa001563ddba8fd203c24edc6fd4357202e648ce48b");

        rig.submit(new AcceptCsToPs(Bytes.parse("0001020304"), null));
        assertSent(rig.msc, "cs-to-ps-response");

        rig.submit(CompleteCsToPs.builder().build());
        assertSent(announced, "cs-to-ps-complete-notification");
    }

    @Test
    void preRegistrationHandoverAndAnEmergencySession() throws IOException {
        rig.submit(Samples.uplink().build());
        assertSent(rig.accessNode, "direct-transfer-request-preregistration");
        rig.accessNode.answer(PeerMessages.reply(MessageType.DIRECT_TRANSFER_RESPONSE, 16));

        rig.submit(Samples.handoverRequired()
                .container(Bytes.parse("a1"))
                .roundTripDelay(2047)
                .pdns(List.of(
                        new Pdn(Apn.parse("internet"), IpAddress.parse("198.51.100.1"), 0x1001),
                        new Pdn(Apn.parse("ims.mnc001.mcc001.gprs"), IpAddress.parse("2001:db8::2"), 0x1002)))
                .build());
        assertSent(rig.accessNode, "direct-transfer-request-ho-required");

        rig.accessNode.exchange(vector("direct-transfer-request-ho-ready"));
        assertThat(rig.events())
                .containsExactly(new HrpdForwardingRequested(
                        Rig.UE,
                        IpAddress.parse("203.0.113.7"),
                        List.of(
                                new S103Tunnel(Apn.parse("internet"), 0x2001),
                                new S103Tunnel(Apn.parse("ims"), 0x2002))));

        rig.accessNode.exchange(vector("notification-request-ho-complete"));
        assertSent(rig.accessNode, "notification-response");

        rig.submit(
                NO_UICC,
                Samples.uplink()
                        .container(Bytes.parse("c3"))
                        .unauthenticatedImsi(Imsi.parse("00101012345678"))
                        .build());
        assertSent(rig.accessNode, "direct-transfer-request-emergency");
    }

    @Test
    void redirection() throws IOException {
        rig.submit(new RedirectHrpd(rig.accessNode.endpoint, null));

        assertSent(rig.accessNode, "notification-request-redirection");
    }

    @Test
    void aCommandThatDoesNotSuitTheUeNamesTheFieldAndSendsNothing() {
        assertThat(List.of(
                        rig.offer(Rig.UE, Samples.start().security(null).build()),
                                rig.offer(Rig.UE, Samples.start().msisdn(null).build()),
                        rig.offer(Rig.UE, Samples.start().emergency(true).build()),
                                rig.offer(NO_UICC, Samples.start().build()),
                        rig.offer(
                                        Rig.UE,
                                        Samples.uplink()
                                                .unauthenticatedImsi(PeerMessages.IMSI)
                                                .build()),
                                rig.offer(Rig.UE, new RedirectHrpd(Endpoint.parse("[::1]"), null))))
                .extracting(CommandRefusedException::field)
                .containsExactly("security", "msisdn", "mei", "emergency", "unauthenticatedImsi", "accessNode");
        assertThat(rig.trace).noneMatch(Rig.Received.class::isInstance);
    }
}
