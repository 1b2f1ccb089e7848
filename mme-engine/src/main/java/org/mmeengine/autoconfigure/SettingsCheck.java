package org.mmeengine.autoconfigure;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Names;
import org.mmeengine.internal.check.SettingsRules;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.unit.DataSize;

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

    /** Boot's own settings, indented too far. */
    private static final Pattern BOOTS_OWN = Pattern.compile("mme\\.(server|spring|logging|management)\\..+");

    private final Environment environment;
    private final KnownSettings known = new KnownSettings();

    /** The prefixes, such as {@code mme.s1ap}, for which the host has {@code @ConfigurationProperties} of its own. */
    private final List<ConfigurationPropertyName> hosts = new ArrayList<>();

    private @Nullable SettingsRules rules;

    SettingsCheck(Environment environment) {
        this.environment = environment;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        rules = beans.getBeanProvider(SettingsRules.class, false).getIfAvailable();
        for (String bean : beans.getBeanDefinitionNames()) {
            if (!beans.getBeanDefinition(bean).isAbstract()) {
                learn(
                        beans.findAnnotationOnBean(bean, ConfigurationProperties.class, false),
                        beans.getType(bean, false));
            }
        }
        if (environment instanceof ConfigurableEnvironment sources) {
            LeadingZeros.readAsDecimal(sources.getPropertySources(), key -> rules != null || key.startsWith("mme."));
        }
        Set<String> problems = new LinkedHashSet<>();
        if (beans.getSingleton("springApplicationArguments") instanceof ApplicationArguments flags) {
            problems.addAll(repeated(Stream.of(flags.getSourceArgs())
                    .filter(flag -> flag.startsWith("--"))
                    .map(flag -> flag.substring(2).split("=", 2)[0])));
        }
        // First, as the joined value would be blamed as well.
        stopFor(problems);
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source instanceof IterableConfigurationPropertySource names) {
                problems.addAll(problems(names));
            }
        }
        stopFor(problems);
    }

    private static void stopFor(Set<String> problems) {
        if (!problems.isEmpty()) {
            throw new StartFailure(String.join(System.lineSeparator(), problems));
        }
    }

    private void learn(@Nullable ConfigurationProperties properties, @Nullable Class<?> type) {
        if (properties == null || type == null) {
            return;
        }
        if (type == MmeProperties.class || (rules != null && rules.records().contains(type))) {
            known.add(properties.prefix(), type);
        } else if (!properties.prefix().isEmpty()) {
            hosts.add(ConfigurationPropertyName.adapt(properties.prefix(), '.'));
        }
    }

    /** Boot joins the values of a repeated flag with commas, which suits only a list, and of two spellings takes one. */
    private List<String> repeated(Stream<String> keys) {
        Set<ConfigurationPropertyName> seen = new HashSet<>();
        return keys.map(key -> ConfigurationPropertyName.adapt(key.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-"), '.'))
                .filter(name -> known.find(name, false)
                        .filter(setting -> !setting.list())
                        .isPresent())
                .filter(name -> !seen.add(name))
                .map(name -> name + " is given twice; give it once")
                .toList();
    }

    private List<String> problems(IterableConfigurationPropertySource source) {
        boolean fromEnvironment = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
        List<String> problems = new ArrayList<>();
        if (!fromEnvironment && source.getUnderlyingSource() instanceof EnumerablePropertySource<?> keys) {
            problems.addAll(repeated(Stream.of(keys.getPropertyNames())));
        }
        for (ConfigurationPropertyName name : source) {
            ConfigurationProperty property = source.getConfigurationProperty(name);
            if (property == null) {
                continue;
            }
            boolean ours = ROOT.isAncestorOf(name);
            boolean claimed = hosts.stream().anyMatch(own -> own.isAncestorOf(name));
            if (ours && !claimed) {
                problem(property, fromEnvironment).ifPresent(problems::add);
            } else if (!ours && !fromEnvironment) {
                rootless(name, meantBy(name, claimed), source).ifPresent(problems::add);
            }
        }
        return problems;
    }

    /** In a host, only the settings of Sv and S101 are unmistakable without their {@code mme} root. */
    private List<String> meantBy(ConfigurationPropertyName name, boolean claimed) {
        if (rules != null) {
            return rules.meantBy(name.toString());
        }
        return !claimed && name.toString().matches("(sv|s101)\\..*") ? List.of("mme." + name) : List.of();
    }

    /** A key that is also given in its right place is a placeholder's value or a YAML anchor. */
    private Optional<String> rootless(
            ConfigurationPropertyName name, List<String> candidates, ConfigurationPropertySource source) {
        return candidates.stream()
                .map(meant -> ConfigurationPropertyName.adapt(meant, '.'))
                .filter(meant -> known.find(meant, false)
                        .filter(setting -> setting.type() != Void.class)
                        .isPresent())
                .findFirst()
                .filter(meant -> source.getConfigurationProperty(meant) == null && !fillsAPlaceholder(name, meant))
                .map(meant -> name + " is not a setting; did you mean " + meant
                        + "? In YAML, the settings go under a top-level key \"mme:\"");
    }

    private boolean fillsAPlaceholder(ConfigurationPropertyName name, ConfigurationPropertyName meant) {
        return StreamSupport.stream(
                        ConfigurationPropertySources.get(environment).spliterator(), false)
                .map(source -> source.getConfigurationProperty(meant))
                .anyMatch(given -> given != null && given.getValue().toString().contains("${" + name));
    }

    private Optional<String> problem(ConfigurationProperty property, boolean fromEnvironment) {
        ConfigurationPropertyName name = property.getName();
        Optional<KnownSettings.Setting> setting = known.find(name, fromEnvironment);
        String shown = fromEnvironment ? variable(name.toString()) : name.toString();
        if (setting.filter(found -> found.name().equals("mme.state-dir")).isPresent()
                && property.getValue().toString().strip().startsWith("~")) {
            return Optional.of(shown + " starts with ~, which only a shell expands; write ${HOME} or the whole path");
        }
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
        Optional<String> meant = BOOTS_OWN.matcher(name.toString()).matches()
                ? Optional.of(name.subName(1).toString())
                : known.nearest(name);
        return Optional.of(shown + " is not a setting"
                + meant.map(near -> "; did you mean " + (fromEnvironment ? variable(near) : near) + "?")
                        .orElse(""));
    }

    private static String variable(String name) {
        return name.replaceAll("[-\\]]", "").replaceAll("[.\\[]", "_").toUpperCase(Locale.ROOT);
    }

    private @Nullable String misfit(Object value, Class<?> type) {
        String text = environment.resolvePlaceholders(value.toString()).strip();
        if (type == String.class) {
            // YAML has by now made a number of the sector 0010.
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
        if (type == DataSize.class) {
            return "must be a whole number with a unit, such as 500MB or 1GB";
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
