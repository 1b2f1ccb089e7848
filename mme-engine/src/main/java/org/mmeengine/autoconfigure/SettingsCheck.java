package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Names;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/**
 * Stops the start, before any bean is made, for the {@code mme.*} settings that Boot would ignore or misread. Boot's
 * own check for unknown fields leaves the environment out, and names no mend. No message quotes a value, as that may be
 * a secret.
 */
final class SettingsCheck implements BeanFactoryPostProcessor {
    private static final ConfigurationPropertyName ROOT = ConfigurationPropertyName.of("mme");

    /** Kubernetes sets such variables for a Service that is named mme-sv or mme-api. */
    private static final Pattern SERVICE_LINK =
            Pattern.compile(".*\\.service\\.(host|port.*)=.*|.*\\.port(\\[.*|=[a-z]+://.*)");

    private final Environment environment;
    private final KnownSettings known = new KnownSettings();

    /** The prefixes, such as {@code mme.s1ap}, for which the host has {@code @ConfigurationProperties} of its own. */
    private final List<ConfigurationPropertyName> hosts = new ArrayList<>();

    SettingsCheck(Environment environment) {
        this.environment = environment;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        for (String bean : beans.getBeanDefinitionNames()) {
            if (!beans.getBeanDefinition(bean).isAbstract()) {
                learn(
                        beans.findAnnotationOnBean(bean, ConfigurationProperties.class, false),
                        beans.getType(bean, false));
            }
        }
        Set<String> problems = new LinkedHashSet<>();
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                boolean fromEnvironment = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
                names.stream()
                        .filter(name ->
                                ROOT.isAncestorOf(name) && hosts.stream().noneMatch(own -> own.isAncestorOf(name)))
                        .map(source::getConfigurationProperty)
                        .filter(Objects::nonNull)
                        .forEach(property -> problem(property, fromEnvironment).ifPresent(problems::add));
            }
        }
        if (!problems.isEmpty()) {
            throw new StartFailure(String.join(System.lineSeparator(), problems));
        }
    }

    private void learn(@Nullable ConfigurationProperties properties, @Nullable Class<?> type) {
        if (properties != null && type != null && (properties.prefix() + ".").startsWith("mme.")) {
            if (type.isRecord() && type.getName().startsWith("org.mmeengine.")) {
                known.add(properties.prefix(), type);
            } else {
                hosts.add(ConfigurationPropertyName.of(properties.prefix()));
            }
        }
    }

    private Optional<String> problem(ConfigurationProperty property, boolean fromEnvironment) {
        ConfigurationPropertyName name = property.getName();
        Optional<KnownSettings.Setting> setting = known.find(name, fromEnvironment);
        String shown = fromEnvironment ? variable(name.toString()) : name.toString();
        if (setting.isPresent() && setting.get().type() != Void.class) {
            return Optional.ofNullable(misfit(property.getValue(), setting.get().type()))
                    .map(mend -> shown + " " + mend);
        }
        String value = property.getValue().toString();
        if ((setting.isPresent() && value.isEmpty())
                || (fromEnvironment
                        && (!known.seemsMeant(name)
                                || SERVICE_LINK.matcher(name + "=" + value).matches()))) {
            return Optional.empty();
        }
        String nearest = known.nearest(name);
        return Optional.of(
                shown + " is not a setting; did you mean " + (fromEnvironment ? variable(nearest) : nearest) + "?");
    }

    private static String variable(String name) {
        return name.replaceAll("[-\\]]", "").replaceAll("[.\\[]", "_").toUpperCase(Locale.ROOT);
    }

    private @Nullable String misfit(Object value, Class<?> type) {
        String text = environment.resolvePlaceholders(value.toString()).strip();
        if (type == String.class) {
            // YAML has by now made 8 of the sector 0010.
            return value instanceof Number || value instanceof Boolean
                    ? "must be in quotes, or YAML does not read it as text"
                    : null;
        }
        if (type == Duration.class) {
            // Boot would take a t3 of 1 for a millisecond.
            return fits(text, type) && !text.matches("-.*|\\+?0*[1-9][0-9]*")
                    ? null
                    : "must be a whole number with a unit, such as 250ms or 5s";
        }
        if (fits(text, type)) {
            return null;
        }
        if (type.isEnum()) {
            return Stream.of(type.getEnumConstants())
                    .map(constant -> Names.of((Enum<?>) constant))
                    .collect(Collectors.joining(" or ", "must be ", ""));
        }
        return type == boolean.class ? "must be true or false" : "must be a whole number below 2147483648";
    }

    private static boolean fits(String text, Class<?> type) {
        try {
            return ApplicationConversionService.getSharedInstance().convert(text, type) != null;
        } catch (ConversionException | IllegalArgumentException e) {
            return false;
        }
    }
}
