package org.mmeengine.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

final class Hosts {
    /** A Boot application that has the engine on its class path, and no settings. */
    static final ApplicationContextRunner PLAIN = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(MmeAutoConfiguration.class, MmeMonitoringAutoConfiguration.class));

    private Hosts() {}
}
