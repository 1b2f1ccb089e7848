package org.mmeengine.app.service.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** Makes and runs a Boot application on the service's settings: for a start, a check or a reload. */
public final class ServiceSettings {
    private ServiceSettings() {}

    /** An application of these beans, with the service's defaults and its checks of the settings. */
    public static SpringApplication application(Class<?> beans) {
        SpringApplication application = new SpringApplication(beans);
        // Boot would look for it on the stack, where a reload has none, and derives settings from it.
        application.setMainApplicationClass(ServiceSettings.class);
        try {
            // Not in application.properties, which spring.config.location would replace, loopback default and all.
            application.setDefaultProperties(PropertiesLoaderUtils.loadProperties(
                    new ClassPathResource("defaults.properties", ServiceSettings.class)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        application.addInitializers((GenericApplicationContext context) -> {
            ServerSettings.check(context.getEnvironment());

            DerivedDefaults.addTo(context.getEnvironment());
        });
        return application;
    }

    /** Leaves the log as it is, which may be that of a running service. */
    static ConfigurableApplicationContext runQuietly(SpringApplication application, List<String> settings) {
        System.setProperty(LoggingSystem.SYSTEM_PROPERTY, LoggingSystem.NONE);
        try {
            return application.run(settings.toArray(String[]::new));
        } finally {
            System.clearProperty(LoggingSystem.SYSTEM_PROPERTY);
        }
    }
}
