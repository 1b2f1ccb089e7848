package org.mmeengine.internal.codec;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.mmeengine.model.Arp;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Guti;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.IpAddress;
import org.mmeengine.model.Mei;
import org.mmeengine.model.Msisdn;
import org.mmeengine.model.Plmn;
import org.mmeengine.model.PrivateExtension;
import org.mmeengine.model.SrvccCause;
import org.mmeengine.model.StnSr;
import org.mmeengine.model.TargetId;

/**
 * Vectors from other projects' tests, which are not part of this one. They are read from {@code outside.tsv} in
 * {@code ../shared/vectors} beside the project, or in the folder that {@code -Dvectors} names.
 */
class OutsideVectorsTest {
    /** A row's {@code name=value} pairs. Remarks in words are dropped. */
    private record Row(String name, String hex, Map<String, String> values) {
        static Row of(String line) {
            String[] columns = line.split("\t", -1);
            Map<String, String> values = new HashMap<>();
            Pattern.compile("(extended rnc|\\w+)=([^; ]+)")
                    .matcher(columns[2])
                    .results()
                    .forEach(pair -> values.put(pair.group(1), pair.group(2)));
            return new Row(columns[0], columns[1], values);
        }

        String text(String key) {
            return requireNonNull(values.get(key), key);
        }

        @Nullable
        Integer number(String key) {
            return values.containsKey(key) ? Long.decode(text(key)).intValue() : null;
        }

        int flag(String key) {
            return requireNonNullElse(number(key), 0);
        }

        Plmn plmn() {
            return Plmn.parse(text("plmn"));
        }

        <T> void is(Ie<T> ie, T expected) {
            assertThat(Octets.read(ie, hex)).isEqualTo(expected);
        }
    }

    @Test
    void eachRowReadsAsItsSourceSays() throws IOException {
        Path file = Path.of(System.getProperty("vectors", "../../shared/vectors"), "outside.tsv");
        Assumptions.assumeTrue(
                Files.exists(file), () -> "there is no " + file.toAbsolutePath().normalize());

        assertThat(Files.readAllLines(file).stream().skip(1).map(Row::of))
                .isNotEmpty()
                .allSatisfy(row -> {
                    if (row.name.startsWith("ie-")) {
                        checkIe(row);
                    } else {
                        checkMessage(row);
                    }
                });
    }

    private static void checkMessage(Row row) {
        MessageType type = MessageType.of(row.number("type"));
        if (type == null || row.values.containsKey("version")) {
            assertThat(((Decoded.Unreadable) Decoder.decode(Octets.of(row.hex))).flaw())
                    .isEqualTo(type == null ? Decoded.Flaw.UNKNOWN_TYPE : Decoded.Flaw.OLDER_VERSION);
            return;
        }
        Message echo = type.builder()
                .with(Ies.RECOVERY, row.number("recovery"))
                .with(Ies.NODE_FEATURES, row.number("features"))
                .build(row.number("seq"));
        assertThat(Octets.parse(row.hex)).isEqualTo(new Decoded.Parsed(echo, null, null, List.of()));
        assertThat(Octets.hex(echo)).isEqualTo(row.hex);
    }

    private static void checkIe(Row row) {
        switch (Integer.parseInt(row.hex, 0, 2, 16)) {
            case 1 -> row.is(Ies.IMSI, Imsi.parse(row.text("imsi")));
            case 2 ->
                row.is(
                        Ies.CAUSE,
                        new Cause(
                                row.number("cause"),
                                4 * row.flag("pce") + 2 * row.flag("bce") + row.flag("cs"),
                                row.number("type"),
                                row.flag("instance")));
            case 3 -> row.is(Ies.RECOVERY, row.number("recovery"));
            case 51 -> row.is(Ies.STN_SR, new StnSr(row.number("nanpi"), row.text("digits")));
            case 56 -> row.is(Ies.SRVCC_CAUSE, new SrvccCause(row.number("cause")));
            case 74 -> row.is(Ies.ADDRESS, IpAddress.parse(row.text("ip")));
            case 75 -> row.is(Ies.MEI, Mei.parse(row.text("mei")));
            case 76 -> row.is(Ies.MSISDN, Msisdn.parse(row.text("msisdn")));
            case 86 -> checkUli(row);
            case 111 -> row.is(Ies.P_TMSI, Bytes.parse(row.text("ptmsi").substring(2)));
            case 112 ->
                row.is(Ies.P_TMSI_SIGNATURE, Bytes.parse(row.text("signature").substring(2)));
            case 117 ->
                row.is(
                        Ies.GUTI,
                        new Guti(row.plmn(), row.number("group"), row.number("code"), Long.decode(row.text("mtmsi"))));
            case 120 -> row.is(Ies.ANCHOR_PLMN, row.plmn());
            case 121 -> row.is(Ies.TARGET_ID, target(row));
            case 152 -> row.is(Ies.NODE_FEATURES, row.number("features"));
            case 155 -> row.is(Ies.ARP, new Arp(row.number("pl"), row.flag("pci") == 0, row.flag("pvi") == 0));
            case 255 ->
                row.is(
                        Ies.PRIVATE_EXTENSION,
                        new PrivateExtension(row.number("enterprise"), Bytes.parse(row.text("value")), 0));
            default -> throw new AssertionError("no check for this type of IE");
        }
    }

    private static TargetId target(Row row) {
        return new TargetId(
                row.number("type"),
                row.plmn(),
                row.number("lac"),
                row.number("rac"),
                row.number(row.values.containsKey("extended rnc") ? "extended rnc" : "rnc"),
                row.number("ci"),
                row.number("enb"),
                row.flag("smenb") == 1 ? true : null,
                row.number("tac"),
                null);
    }

    private static void checkUli(Row row) {
        List<Uli.Location> read = Octets.read(Ies.ULI, row.hex).locations();
        if (row.values.containsKey("tai")) {
            String[] tai = row.text("tai").split("/", 2);
            String[] ecgi = row.text("ecgi").split("/", 2);
            assertThat(read)
                    .containsExactly(
                            new Uli.Location(Uli.Part.TAI, Plmn.parse(tai[0]), Integer.decode(tai[1]), 0),
                            new Uli.Location(Uli.Part.ECGI, Plmn.parse(ecgi[0]), 0, Integer.decode(ecgi[1])));
        } else {
            assertThat(read)
                    .hasSize(8)
                    .allMatch(location -> location.plmn().equals(row.plmn()))
                    .startsWith(
                            new Uli.Location(Uli.Part.CGI, row.plmn(), row.number("lac"), row.number("ci")),
                            new Uli.Location(Uli.Part.SAI, row.plmn(), row.number("lac"), row.number("sac")),
                            new Uli.Location(Uli.Part.RAI, row.plmn(), row.number("lac"), row.number("field")),
                            new Uli.Location(Uli.Part.TAI, row.plmn(), row.number("tac"), 0),
                            new Uli.Location(Uli.Part.ECGI, row.plmn(), 0, row.number("wire")));
        }
    }
}
