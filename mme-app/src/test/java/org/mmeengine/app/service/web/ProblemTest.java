package org.mmeengine.app.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mmeengine.api.CommandRefusedException;

class ProblemTest {
    @ParameterizedTest
    @CsvSource({"OVERLOADED,429", "UNAVAILABLE,503"})
    void anEngineThatTakesNoMoreWorkSaysSoByStatus(CommandRefusedException.Kind kind, int status) {
        assertThat(ProblemHandler.problem(new CommandRefusedException(kind, null, "no"))
                        .getBody()
                        .getStatus())
                .isEqualTo(status);
    }
}
