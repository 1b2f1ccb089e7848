package org.mmeengine.app.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import org.mmeengine.app.lab.scenario.read.ScenarioException;
import org.mmeengine.app.lab.scenario.read.ScenarioReader;

public final class ScenariosFuzzer {
    private ScenariosFuzzer() {}

    public static void fuzzerTestOneInput(byte[] file) {
        Allocation.within(256, () -> {
            try {
                ScenarioReader.read(file);
            } catch (ScenarioException refused) {
                assertThat(refused).message().isNotBlank();
            }
        });
    }
}
