package org.mmeengine.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The S1AP numbers are those of CauseRadioNetwork (TS 36.413 9.2.1.3). */
class SrvccCauseTest {
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 4", "3, 6", "4, 7", "5, 11", "6, 10", "7, 12", "8, 26"})
    void aCauseWithACounterpartMapsBothWays(int srvcc, int s1ap) {
        assertThat(new SrvccCause(srvcc).toS1ap()).isEqualTo(s1ap);
        assertThat(SrvccCause.fromS1ap(s1ap).value()).isEqualTo(srvcc);
    }

    @ParameterizedTest
    @ValueSource(ints = {9, 10, 11, 255})
    void anyOtherIsAFailureInTheTargetSystem(int srvcc) {
        assertThat(new SrvccCause(srvcc).toS1ap()).isEqualTo(6);
    }

    @ParameterizedTest
    @CsvSource({"8, 2", "9, 2", "21, 8", "5, 1", "99, 1"})
    void otherS1apCausesMapToTheNearest(int s1ap, int srvcc) {
        assertThat(SrvccCause.fromS1ap(s1ap).value()).isEqualTo(srvcc);
    }
}
