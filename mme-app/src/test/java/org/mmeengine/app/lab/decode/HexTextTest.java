package org.mmeengine.app.lab.decode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mmeengine.app.lab.Vectors.ECHO;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HexTextTest {
    private static final String NOTIFICATION = "40060015600003000100080000010121436587f90600010003";

    private static List<String> messages(String text, String charset) throws IOException {
        return HexText.read(new ByteArrayInputStream(text.getBytes(Charset.forName(charset)))).stream()
                .map(HexFormat.of()::formatHex)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0X40060015600003000100080000010121436587F90600010003",
                "\033[1;31m4006\033[0m\033[K0015600003000100080000010121436587f90600010003",
                "40:06:00:15:60:00:03:00:01:00:08:00:00:01:01:21:43:65:87:f9:06:00:01:00:03",
                "  40060015 60000300\r\n\r\n\t01000800\u00a000010121-436587f9\n0600010\n003\n",
                "{0x40, 0x6, 0x0, 0x15, 0x60, 0x0003, // header\n 0x000x010x00, 0x08, 0x00, 0x00010121436587f9, 0x0600010003};",
                "# HO Complete\n\"\\x40\\x06\\x00\\x15600003000100080000010121436587f90600010003\"",
                "0000   40 06 00 15 60 00 03 00 01 00 08 00 00 01 01 21   @...`..........!\n0010   43 65 87 f9 06 00 01 00 03                        Ce.......",
                "00000000: 4006 0015 6000 0300 0100 0800 0001 0121  @...`..........!\n00000010: 4365 87f9 0600 0100 03                   Ce.......",
                "00000000  40 06 00 15 60 00 03 00  01 00 08 00 00 01 01 21  |@...`..........!|\n00000010  43 65 87 f9 06 00 01 00  03                       |Ce.......|\n00000019"
            })
    void hexIsReadAsPeoplePasteIt(String text) throws IOException {
        assertThat(messages(text, "UTF-8")).containsExactly(NOTIFICATION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileMayBeUtf16AndHaveAByteOrderMark(String charset) throws IOException {
        assertThat(messages(ECHO + "\r\n", charset)).containsExactly(ECHO);
        assertThat(messages("\ufeff" + ECHO, charset)).containsExactly(ECHO);
    }

    @Test
    void messagesOnTheirOwnLinesAreToldApartEvenAfterABadOne() throws IOException {
        String cut = NOTIFICATION.substring(0, 20);

        assertThat(messages(
                        String.join("\n", ECHO, cut, NOTIFICATION.replaceAll(".{16}", "$0\n"), ECHO + "00"), "UTF-8"))
                .containsExactly(ECHO, cut, NOTIFICATION, ECHO + "00");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "40 01 0g|line 1, column 8: 'g' is not a hex digit",
                "40 0é|line 1, column 5: U+00E9 is not a hex digit",
                "40 1 0 09|line 1, column 4: an octet needs two hex digits",
                "40010|there is an odd number of hex digits, 5",
                "` `|there is no hex"
            })
    void whatIsNotHexIsRefusedWithItsPlace(String text, String error) {
        assertThatThrownBy(() -> HexText.parse(text))
                .isInstanceOf(IOException.class)
                .hasMessage(error);
    }

    @Test
    void textPastTheLimitIsRefused() {
        assertThatThrownBy(() -> messages("00".repeat(2 << 20) + "\n", "UTF-8"))
                .hasMessageContaining("limited to 4 MiB");
    }
}
