package org.mmeengine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The octets follow the clause that each factory names. */
class OctetFactoriesTest {
    private static final Map<String, Function<Bytes, ?>> FACTORIES = Map.of(
            "plmn s1ap", Plmn::ofS1ap,
            "plmn nas", Plmn::ofNas,
            "plmn diameter", Plmn::ofDiameter,
            "imsi s1ap", Imsi::ofS1ap,
            "imsi nas", Imsi::ofNas,
            "imsi diameter", Imsi::ofDiameter,
            "mei nas", Mei::ofNas,
            "msisdn diameter", Msisdn::ofDiameter,
            "stnSr diameter", StnSr::ofDiameter);

    @ParameterizedTest
    @CsvSource({
        "plmn s1ap, 00f110, 001-01",
        "plmn nas, 00f110, 001-01",
        "plmn s1ap, 134001, 310-410",
        "plmn nas, 130014, 310-410",
        "plmn diameter, 130014, 310-410",
        "imsi s1ap, 00010121436587f9, 001010123456789",
        "imsi nas, 0910101032547698, 001010123456789",
        "imsi nas, 01101010325476f8, 00101012345678",
        "imsi diameter, 303031303130313233343536373839, 001010123456789",
        "mei nas, 4a09512430325701, 490154203237510",
        "mei nas, 4309512430325701f2, 4901542032375102",
        "msisdn diameter, 5155100021f3, 15550100123",
        "stnSr diameter, 515510009999, 155501009999"
    })
    void octetsAreRead(String factory, String octets, String text) {
        assertThat(FACTORIES.get(factory).apply(Bytes.parse(octets))).hasToString(text);
    }

    @ParameterizedTest
    @CsvSource({
        "plmn s1ap, 00f1, must have 3 octets",
        "plmn nas, 00f11000, must have 3 octets",
        "plmn nas, 00f1f0, mnc",
        "plmn s1ap, 0af110, mcc",
        "imsi nas, '', must have 1 to 20 octets",
        "imsi nas, f600f110800101c0000001, identity of type 6",
        "imsi nas, 4a09512430325701, identity of type 2",
        "imsi nas, 0110101032547698, odd/even",
        "imsi diameter, 00010121436587f9, digits",
        "mei nas, 0910101032547698, identity of type 1",
        "msisdn diameter, 51f5100021f3, digits",
        "stnSr diameter, ff, digits"
    })
    void otherOctetsAreRefused(String factory, String octets, String problem) {
        assertThatThrownBy(() -> FACTORIES.get(factory).apply(Bytes.parse(octets)))
                .isInstanceOf(InvalidFieldException.class)
                .hasMessageContaining(problem);
    }
}
