package org.mmeengine.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mmeengine.api.ChartRuntime;

class RehearsalTest {
    @ParameterizedTest
    @EnumSource
    void itGoesThroughWholeHandovers(ChartRuntime runtime) {
        assertThat(Rehearsal.handOver(runtime).lines())
                .filteredOn(line -> line.contains("srvcc-completed"))
                .hasSize(3);
    }
}
