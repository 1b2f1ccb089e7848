package org.mmeengine.app.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mmeengine.app.Cli;
import org.mmeengine.app.Programs;
import org.mmeengine.app.lab.Vectors;
import org.mmeengine.app.lab.Wireshark;

/** The plug-in in tshark, against the values that the vectors list. */
class WiresharkCommandTest {
    private static final String PORTS = "-u 2123,2123";

    /** The fields by their names in the vectors. Several are joined by a slash, as there. */
    private static final Map<String, String> FIELDS = Map.ofEntries(
            Map.entry("type", "type"),
            Map.entry("seq", "sequence"),
            Map.entry("session-id", "imsi"),
            Map.entry("session-id2", "mei"),
            Map.entry("unauthenticated-imsi", "unauthenticated_imsi"),
            Map.entry("sector", "sector_id"),
            Map.entry("container", "container"),
            Map.entry("recovery", "recovery"),
            Map.entry("cause", "cause"),
            Map.entry("indicator", "handover_indicator"),
            Map.entry("round-trip-delay", "round_trip_delay"),
            Map.entry("hsgw", "hsgw_address"));

    @TempDir
    private static Path folder;

    private static String plugin;

    @BeforeAll
    static void printThePlugin() throws IOException {
        plugin = "lua_script:"
                + Files.writeString(
                        folder.resolve("s101.lua"), Cli.run("wireshark").out());
    }

    private static String capture(String ports, Collection<String> datagrams) throws Exception {
        return new Wireshark(folder)
                .text2pcap(ports, datagrams.toArray(String[]::new))
                .toString();
    }

    private static JsonNode frames(String capture) throws Exception {
        Stream<String> others = Stream.of(
                "pdn.apn",
                "pdn.address",
                "pdn.address6",
                "pdn.gre_key",
                "s103.apn",
                "s103.gre_key",
                "tai.plmn",
                "tai.tac",
                "malformed");
        return new ObjectMapper()
                .readTree(Programs.output(
                        "tshark",
                        Stream.concat(
                                        Stream.of("-X", plugin, "-r", capture, "-T", "json"),
                                        Stream.concat(FIELDS.values().stream(), others)
                                                .map(field -> "-es101." + field))
                                .toArray(String[]::new)));
    }

    private static String field(JsonNode frame, String name) {
        return frame.findPath("s101." + name)
                .valueStream()
                .map(JsonNode::asText)
                .collect(Collectors.joining(","));
    }

    @Test
    void eachS101VectorShowsItsListedValues() throws Exception {
        List<String[]> rows = Files.readAllLines(Vectors.FILE).stream()
                .map(row -> row.split("\t", -1))
                .filter(row -> row[2].matches("type=[4-7] .*"))
                .toList();

        JsonNode frames = frames(capture(PORTS, rows.stream().map(row -> row[1]).toList()));

        assertThat(frames).hasSize(9);
        Map<String, JsonNode> byName = new HashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            JsonNode frame = frames.get(i);
            String listed = " " + rows.get(i)[2];
            byName.put(rows.get(i)[0], frame);
            FIELDS.forEach((name, field) -> {
                Matcher value = Pattern.compile(" " + name + "=(\\S+)").matcher(listed);
                String expected = value.find() ? value.group(1) : "";
                assertThat(field(frame, field))
                        .as("%s of%s", field, listed)
                        .isEqualTo(name.equals("seq") ? Long.decode(expected).toString() : expected);
            });
            assertThat(frame.findValue("s101.malformed")).isNull();
        }
        assertThat(Stream.of("pdn.apn", "pdn.address", "pdn.address6", "pdn.gre_key")
                        .map(name -> field(byName.get("direct-transfer-request-ho-required"), name)))
                .containsExactly(
                        "internet,ims.mnc001.mcc001.gprs", "198.51.100.1", "2001:db8::2", "0x00001001,0x00001002");
        assertThat(Stream.of("s103.apn", "s103.gre_key")
                        .map(name -> field(byName.get("direct-transfer-request-ho-ready"), name)))
                .containsExactly("internet,ims", "0x00002001,0x00002002");
        assertThat(Stream.of("tai.plmn", "tai.tac")
                        .map(name -> field(byName.get("direct-transfer-request-to-eutran"), name)))
                .containsExactly("001-01", "7");
    }

    @Test
    void svAndAllOtherGtpAreShownAsWithoutThePlugin() throws Exception {
        List<String> others = new ArrayList<>(Vectors.all().values());
        others.removeIf(hex -> hex.matches("400[4-7].*"));
        // GTPv1 Echo and type 4, and a Create Session Request.
        others.addAll(List.of("320100040000000000010000", "320400040000000000010000", "482000080000000000000100"));
        String capture = capture(PORTS, others);

        assertThat(Programs.output("tshark", "-X", plugin, "-r", capture, "-O", "gtp,gtpv2,s101", "-P"))
                .contains("SRVCC PS to CS Request")
                .isEqualTo(Programs.output("tshark", "-r", capture, "-O", "gtp,gtpv2", "-P"));
    }

    @Test
    void anotherPortIsRecognisedAndABadMessageIsMarked() throws Exception {
        String good = Vectors.hex("notification-response");

        JsonNode frames = frames(capture(
                "-u 40000,40001",
                List.of(good, good.replace("020002001200", "020003001200"), "4004000c 80000001 00000002 00000003")));

        assertThat(frames.valueStream().map(frame -> field(frame, "type"))).containsExactly("7", "7", "");
        assertThat(frames.valueStream().map(frame -> frame.findValue("s101.malformed") != null))
                .containsExactly(false, true, false);
    }
}
