package org.mmeengine.app.lab.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mmeengine.app.lab.Vectors.ECHO;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mmeengine.app.lab.Wireshark;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Endpoint;
import org.mmeengine.transport.Datagram;

class CaptureTest {
    private static final Instant TIME = Instant.parse("2026-01-02T03:04:05.123456789Z");
    private static final String UDP = "9c40 084b 0015 0000" + ECHO;
    private static final String V4 = "4500 0029 0001 4000 4011 0000 7f000001 7f000002" + UDP;
    private static final String V6_ADDRESSES = ("00".repeat(15) + "01").repeat(2);
    private static final String V6 = "60000000 0015 1140" + V6_ADDRESSES + UDP;
    private static final String MACS = "020000000001 020000000002";

    /** Big-endian, with a clock of 2^-1 s that starts at 100 s, and a block of each kind that holds a packet. */
    private static final String BIG_ENDIAN_PCAPNG = "0a0d0d0a 0000001c 1a2b3c4d 00010000 ffffffffffffffff 0000001c"
            + "00000001 0000002c 00650000 00000000 00090001 81000000 000e0008 0000000000000064 00000000 0000002c"
            + "00000bad 00000010 00007ed9 00000010"
            + "00000006 0000004c 00000000 00000000 00000003 00000029 00000029" + V4 + "000000 0000004c"
            + "00000002 0000004c 00000000 00000000 00000004 00000029 00000029" + V4 + "000000 0000004c"
            + "00000003 0000003c 00000029" + V4 + "000000 0000003c";

    private final List<Capture.Packet> packets = new ArrayList<>();
    private final Wireshark wireshark;

    CaptureTest(@TempDir Path folder) {
        wireshark = new Wireshark(folder);
    }

    private static byte[] octets(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    private FrameCounts read(byte[] file) throws IOException {
        packets.clear();
        FrameCounts counts = new FrameCounts();
        Capture.read(new ByteArrayInputStream(file), counts, packets::add);
        return counts;
    }

    private FrameCounts read(Path file) throws IOException {
        return read(Files.readAllBytes(file));
    }

    private static Capture.Packet echo(long frame, Instant time, boolean v6) {
        Endpoint from = Endpoint.parse(v6 ? "[::1]:40000" : "127.0.0.1:40000");
        return new Capture.Packet(
                frame, new Datagram(time, from, Endpoint.parse(v6 ? "::1" : "127.0.0.2"), Bytes.parse(ECHO)), 13);
    }

    @ParameterizedTest
    @CsvSource({"pcap, 123456000", "nsecpcap, 123456789", "pcapng, 123456789"})
    void eachFormatOfWiresharkIsReadWithItsClock(String format, int nanos) throws Exception {
        read(wireshark.editcap("-F " + format, wireshark.text2pcap("-4 127.0.0.1,127.0.0.2 -u 40000,2123", ECHO)));

        assertThat(packets).containsExactly(echo(1, Instant.ofEpochSecond(TIME.getEpochSecond(), nanos), false));
    }

    @ParameterizedTest
    @CsvSource({"a1b2c3d4, 1970-01-01T00:00:01.000002Z", "a1b23c4d, 1970-01-01T00:00:01.000000002Z"})
    void bigEndianPcapIsRead(String magic, Instant time) throws IOException {
        read(octets(magic + "00020004 00000000 00000000 00040000 00000065 00000001 00000002 00000029 00000029" + V4));

        assertThat(packets).containsExactly(echo(1, time, false));
    }

    @Test
    void eachSectionOfAPcapngHasItsOwnByteOrderAndInterfaces() throws Exception {
        Path merged =
                wireshark.merge(wireshark.text2pcap("-l 1", MACS + "86dd" + V6), wireshark.text2pcap("-l 101", V4));

        read(octets(BIG_ENDIAN_PCAPNG + HexFormat.of().formatHex(Files.readAllBytes(merged))));

        assertThat(packets)
                .containsExactly(
                        echo(1, Instant.ofEpochMilli(101_500), false),
                        echo(2, Instant.ofEpochSecond(102), false),
                        echo(3, Instant.EPOCH, false),
                        echo(4, TIME, true),
                        echo(5, TIME, false));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 02000000, 1e000000",
        "108, 00000002, 00000018",
        "1, " + MACS + "0800, " + MACS + "88a8 0001 8100 0002 86dd",
        "101, '', ''",
        "113, 0000 0304 0006 0000000000000000 8100 0001 0800, 0000 0304 0006 0000000000000000 86dd",
        "276, 0800 0000 00000001 0304 0006 0000000000000000, 86dd 0000 00000001 0304 0006 0000000000000000"
    })
    void eachLinkTypeCarriesBothVersionsOfIp(int linkType, String beforeV4, String beforeV6) throws Exception {
        read(wireshark.text2pcap("-l " + linkType, beforeV4 + V4 + "ffffffff", beforeV6 + V6));

        assertThat(packets).containsExactly(echo(1, TIME, false), echo(2, TIME, true));
    }

    @Test
    void ipOptionsAndExtensionHeadersAreSteppedOverAndOtherProtocolsPassedOver() throws Exception {
        FrameCounts counts = read(wireshark.text2pcap(
                "-l 101",
                "4600 002d 0001 0000 4011 0000 7f000001 7f000002 01010100" + UDP,
                V4.replace("4011", "4006"),
                "4500",
                "60000000 0025 0040" + V6_ADDRESSES + "3c00 0104 00000000 1100 0104 00000000" + UDP));

        assertThat(packets).containsExactly(echo(1, TIME, false), echo(4, TIME, true));
        assertThat(counts.frames()).isEqualTo(4);
    }

    private static String fragment(boolean v6, int id, int index) {
        String udp = UDP.replace(" ", "");
        String part = udp.substring(16 * index, Math.min(16 * index + 16, udp.length()));
        int more = index < 2 ? 1 : 0;
        return v6
                ? "60000000 %04x 2c40 %s 1100 %04x %08x %s"
                        .formatted(8 + part.length() / 2, V6_ADDRESSES, 8 * index + more, id, part)
                : "4500 %04x %04x %04x 4011 0000 7f000001 7f000002 %s"
                        .formatted(20 + part.length() / 2, id, 0x2000 * more + index, part);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void fragmentsAreJoinedInAnyOrderAndAnUnfinishedDatagramIsGivenInPart(boolean v6) throws Exception {
        read(wireshark.text2pcap(
                "-l 101",
                fragment(v6, 1, 2),
                fragment(v6, 2, 0),
                fragment(v6, 1, 0),
                fragment(v6, 1, 0),
                fragment(v6, 2, 1),
                fragment(v6, 1, 1),
                fragment(v6, 3, 1)));

        assertThat(packets).hasSize(2).startsWith(echo(6, TIME, v6));
        assertThat(packets.get(1).length()).isEqualTo(13);
        assertThat(packets.get(1).datagram().payload()).hasToString(ECHO.substring(0, 16));
    }

    @Test
    void aFragmentWaitsNeitherForEverNorAmongTooMany() throws Exception {
        Path rest = wireshark.text2pcap("-l 101", fragment(false, 0, 1), fragment(false, 0, 2));
        String[] crowd = IntStream.rangeClosed(0, Capture.MAX_UNFINISHED)
                .mapToObj(id -> fragment(false, id, 0))
                .toArray(String[]::new);

        read(wireshark.merge(wireshark.text2pcap("-l 101", crowd[0]), wireshark.editcap("-t 61", rest)));
        assertThat(packets)
                .hasSize(1)
                .allMatch(packet -> packet.datagram().payload().length() == 0);
        read(wireshark.merge(wireshark.text2pcap("-l 101", crowd), rest));
        assertThat(packets)
                .hasSize(crowd.length)
                .allMatch(packet -> packet.datagram().payload().length() == 0);
    }

    @Test
    void aRecordPastTheLimitIsRefusedUnread() {
        assertThatThrownBy(() -> read(octets(
                        "a1b2c3d4 00020004 00000000 00000000 00040000 00000065 00000000 00000000 ffffffff 00000000")))
                .isInstanceOf(IOException.class)
                .hasMessage(
                        "the capture is damaged before its first frame: a record says it has 4294967295 octets, and the limit is 16777216");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcap", "pcapng"})
    void aDamagedFileGivesAnIoExceptionOrPacketsAndNothingElse(String format) throws Exception {
        Path sound = wireshark.text2pcap(
                "-l 101 -F " + format, V4, V6, fragment(true, 1, 0), fragment(true, 1, 2), fragment(false, 1, 1));
        byte[] original = octets((format.equals("pcap") ? "" : BIG_ENDIAN_PCAPNG)
                + HexFormat.of().formatHex(Files.readAllBytes(sound)));
        Random random = new Random(1);
        int refused = 0;
        for (int run = 0; run < 20_000; run++) {
            byte[] file = original.clone();
            file[random.nextInt(file.length)] = (byte) random.nextInt();
            file[random.nextInt(file.length)] = (byte) -random.nextInt(2);
            try {
                read(file);
            } catch (IOException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 19_000);
    }
}
