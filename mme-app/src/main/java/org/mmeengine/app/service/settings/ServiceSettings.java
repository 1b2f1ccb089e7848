package org.mmeengine.app.service.settings;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.mmeengine.internal.check.SettingsRules;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** The service's rules for its settings, and the Boot application that applies them: for a start, a check or a reload. */
public final class ServiceSettings implements SettingsRules {
    private ServiceSettings() {}

    @Override
    public List<Class<?>> records() {
        return List.of(ApiProperties.class, RecordProperties.class);
    }

    /** No key belongs to a host here, so any may be a setting that has lost its root or stands under another. */
    @Override
    public List<String> meantBy(String key) {
        List<String> parts = List.of(key.split("\\.", -1));
        return IntStream.range(0, Math.max(1, parts.size() - 1))
                .mapToObj(dropped -> "mme." + String.join(".", parts.subList(dropped, parts.size())))
                .toList();
    }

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
            context.getBeanFactory().registerSingleton("settingsRules", new ServiceSettings());
            PastedSpaces.check(context.getEnvironment());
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
