package org.mmeengine.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** The vectors were written by a model from TS 29.280 and TS 29.276, apart from this codec. */
class MessageVectorsTest {
    private static final String VECTORS = "/sv-s101.tsv";

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = VECTORS, delimiter = '\t', numLinesToSkip = 1)
    void aVectorHasItsListedValuesBothWays(String name, String hex, String values) {
        Message listed = ListedValues.message(values);
        Decoded.Parsed read = Octets.parse(hex);

        assertThat(read).isEqualTo(new Decoded.Parsed(listed, null, null, List.of()));
        assertThat(Octets.hex(listed)).as("built from the values").isEqualTo(hex);
        assertThat(Octets.hex(read.message())).as("rewritten").isEqualTo(hex);
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = VECTORS, delimiter = '\t', numLinesToSkip = 1)
    void noPartOfAVectorIsTakenForAValidMessage(String name, String hex) {
        for (int digits = 0; digits < hex.length(); digits += 2) {
            Decoded decoded = Decoder.decode(Octets.of(hex.substring(0, digits)));
            assertThat(decoded instanceof Decoded.Parsed parsed && parsed.fault() == null)
                    .as("%d digits", digits)
                    .isFalse();
        }
    }

    @Test
    void theVectorsCoverEveryMessageOfSvAndS101() throws IOException {
        List<String> rows = Files.readAllLines(Path.of("src/test/resources" + VECTORS));

        assertThat(rows.stream()
                        .skip(1)
                        .map(row ->
                                Octets.parse(row.split("\t", -1)[1]).message().type()))
                .hasSize(26)
                .containsAll(
                        EnumSet.range(MessageType.DIRECT_TRANSFER_REQUEST, MessageType.CS_TO_PS_CANCEL_ACKNOWLEDGE));
    }

    @Test
    void pathMessagesAndARejectionAreAsWiresharkReadsThem() {
        Map.of(
                        "40010009 00000100 0300010007",
                        MessageType.ECHO_REQUEST.builder().with(Ies.RECOVERY, 7).build(1),
                        "40030004 00000000",
                        MessageType.VERSION_NOT_SUPPORTED.builder().build(0),
                        "48f00012 11223344 00000500 02000600 4600 79000000",
                        MessageType.CS_TO_PS_RESPONSE
                                .builder()
                                .teid(0x11223344)
                                .with(Ies.CAUSE, Cause.MANDATORY_IE_MISSING.blaming(121, 0))
                                .build(5))
                .forEach((hex, message) -> {
                    assertThat(Octets.parse(hex)).isEqualTo(new Decoded.Parsed(message, null, null, List.of()));
                    assertThat(message.encode()).isEqualTo(Octets.of(hex));
                });
    }
}
