package org.mmeengine.app.service.settings;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.mmeengine.MmeEngine;
import org.mmeengine.api.PeerSettings;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.web.server.autoconfigure.ServerProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/**
 * The settings as they were at one reading.
 *
 * @param peers those that a reload can change
 * @param tokens which a reload can change too
 * @param tls what the files of the certificates held
 * @param fixed all others that were given. They may hold a password
 */
public record SettingsFile(
        PeerSettings peers, List<ApiToken> tokens, TlsBundles tls, Map<ConfigurationPropertyName, String> fixed) {
    private static final Set<String> ROOTS = Set.of("mme", "server", "spring", "management", "logging");
    private static final List<ConfigurationPropertyName> RELOADED = Stream.of(
                    "mme.sv.mscs",
                    "mme.sv.dns",
                    "mme.s101.access-nodes",
                    "mme.trusted-networks",
                    "mme.api.token",
                    "mme.api.tokens")
            .map(ConfigurationPropertyName::of)
            .toList();

    public static SettingsFile of(ApplicationContext context) {
        Binder values = Binder.get(context.getEnvironment());
        Map<ConfigurationPropertyName, String> fixed = new HashMap<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(context.getEnvironment())) {
            if (source instanceof IterableConfigurationPropertySource names) {
                // A blank value is an empty group, or else it hides a default, whose absence then shows.
                names.stream()
                        .filter(SettingsFile::isFixed)
                        .forEach(name -> values.bind(name.toString(), String.class)
                                .ifBound(value -> fixed.put(name, value.strip())));
            }
        }
        fixed.values().removeIf(String::isEmpty);
        MmeEngine running = context.getBeanProvider(MmeEngine.class).getIfAvailable();
        return new SettingsFile(
                running == null ? context.getBean(PeerSettings.class) : running.peerSettings(),
                context.getBean(ApiProperties.class).readTokens(),
                TlsBundles.read(context.getBean(ServerProperties.class).getSsl(), context.getBean(SslBundles.class)),
                fixed);
    }

    private static boolean isFixed(ConfigurationPropertyName name) {
        return name.getNumberOfElements() > 1
                && ROOTS.contains(name.getElement(0, ConfigurationPropertyName.Form.UNIFORM))
                && RELOADED.stream().noneMatch(group -> group.equals(name) || group.isAncestorOf(name));
    }

    /**
     * Reads the files again, under the same flags and with the checks of a start, but builds no engine.
     *
     * @throws RuntimeException as a start does
     */
    public static SettingsFile read(List<String> flags) {
        SpringApplication application = DryRun.application();
        application.addInitializers((GenericApplicationContext context) -> context.addBeanFactoryPostProcessor(
                beans -> ((BeanDefinitionRegistry) beans).removeBeanDefinition("mmeEngine")));
        try (ConfigurableApplicationContext context = ServiceSettings.runQuietly(application, flags)) {
            return of(context);
        }
    }

    /** The names of the settings that differ and need a restart. */
    public List<String> fixedThatDiffer(SettingsFile other) {
        return Stream.concat(fixed.keySet().stream(), other.fixed.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(fixed.get(name), other.fixed.get(name)))
                .map(ConfigurationPropertyName::toString)
                .sorted()
                .toList();
    }

    @Override
    public String toString() {
        return peers.toString();
    }
}
