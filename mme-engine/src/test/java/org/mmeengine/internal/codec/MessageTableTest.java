package org.mmeengine.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mmeengine.model.Apn;
import org.mmeengine.model.S103Tunnel;
import org.mmeengine.model.SrvccCause;

class MessageTableTest {
    private static final String SESSION = "01000800 00010121436587f9";
    private static final String CONTAINER = "05000100 a1";

    @Test
    void everyRepeatOfATunnelIsKeptInOrderWhateverLiesBetween() {
        Message read = Octets.parse(
                        MessageType.DIRECT_TRANSFER_REQUEST,
                        "08000700 020162 00000002" + SESSION + "08000700 020161 00000001" + CONTAINER)
                .message();

        assertThat(read.all(Ies.S103_TUNNEL))
                .containsExactly(new S103Tunnel(Apn.parse("b"), 2), new S103Tunnel(Apn.parse("a"), 1));
    }

    @Test
    void whatIsPassedOverIsListedWithItsOctet() {
        Decoded.Parsed read = Octets.parse(
                MessageType.PS_TO_CS_COMPLETE_NOTIFICATION, "38000100 09 38000100 0a c8000000 38000101 01 ff000100 ff");

        assertThat(read.fault()).isNull();
        assertThat(read.message().get(Ies.SRVCC_CAUSE)).isEqualTo(new SrvccCause(9));
        assertThat(read.ignored())
                .containsExactly(
                        new Decoded.Ignored(17, 56, 0, "only the first one counts"),
                        new Decoded.Ignored(22, 200, 0, "it is not part of this message"),
                        new Decoded.Ignored(26, 56, 1, "it is not part of this message"),
                        new Decoded.Ignored(31, 255, 0, "Private Extension is invalid: value ends too early"));
    }

    @Test
    void repeatsAreBounded() {
        Decoded.Parsed read = Octets.parse(MessageType.ECHO_REQUEST, "ff000200 0001".repeat(1000));

        assertThat(read.message().extensions()).hasSize(32);
        assertThat(read.ignored()).hasSize(32);
    }

    @Test
    void anEmergencyCallNeedsNoMsisdn() {
        String emergency = "4b000800 94104502237315f8 3c000100 01 4a000400 7f000001 3b000400 00000001 36002400"
                + "00".repeat(36) + "34000200 0101 39000700 00f110 0001 0001";

        assertThat(Octets.parse(MessageType.PS_TO_CS_REQUEST, emergency).fault())
                .isNull();
        assertThat(Octets.parse(MessageType.PS_TO_CS_REQUEST, SESSION + emergency)
                        .fault())
                .isNull();
    }

    @Test
    void aMessageDoesNotShowItsKeys() {
        Message read = Octets.parse(MessageType.CS_TO_PS_REQUEST, "3e002a00 01" + "ab".repeat(40) + "07")
                .message();

        assertThat(read.toString()).contains("ksi=1").doesNotContain("abab");
    }
}
